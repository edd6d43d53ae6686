// Whether a certificate counts, and if not, why. docs/trust.md lists the codes.

export type CertificateStatus = "valid" | "pending" | "invalid";

export type FaultCode =
  | "unknown-signer"
  | "not-yet-valid"
  | "block-not-held"
  | "bad-signature"
  | "digest"
  | "key"
  | "expired"
  | "revoked"
  | "superseded"
  | "not-an-anchor"
  | "protected-as"
  | "issuer-not-ca"
  | "too-deep"
  | "resources"
  | "self-generated"
  | "no-authcert"
  | "over-limit";

/** What a neighbor could be asked for: certificates of this kind whose subject or Originating AS is `asn`. */
export interface Lack {
  readonly kind: "entitycert" | "prefix-policycert";
  readonly asn: number;
}

export interface Fault {
  /** Pending means that something which may yet arrive, or the mere passing of time, would cure it. */
  readonly status: "pending" | "invalid";
  readonly code: FaultCode;
  readonly reason: string;
  readonly lack?: Lack;
}

export function invalid(code: FaultCode, reason: string, lack?: Lack): Fault {
  return { status: "invalid", code, reason, lack };
}

export function pending(code: FaultCode, reason: string, lack?: Lack): Fault {
  return { status: "pending", code, reason, lack };
}
