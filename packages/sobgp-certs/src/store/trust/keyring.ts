// The keys that each AS has a standing for, live or expired, and what they have signed.
import type { EntityEntry } from "../entry.ts";
import { Groups } from "../groups.ts";
import type { Signature } from "../signatures/signature.ts";
import { type Fault, invalid, pending } from "../verdict.ts";
import type { Rules } from "./rules.ts";

const NOBODY: readonly EntityEntry[] = [];

export class Keyring extends Groups<EntityEntry> {
  rules: Rules;

  constructor(rules: Rules) {
    super();
    this.rules = rules;
  }

  /** The Entitycerts of that AS whose key made the signature. */
  signersOf(signature: Signature, asn: number): readonly EntityEntry[] {
    const keys = this.of(asn);
    if (this.rules.digestFault(signature.signed) !== undefined || !signature.isByOneOf(keys)) return NOBODY;
    return keys.length === 1 ? keys : keys.filter(({ keyId }) => keyId === signature.keyId);
  }

  /** Undefined if a valid Entitycert of that AS verifies the signature. */
  fault(signature: Signature, asn: number): Fault | undefined {
    const signers = this.signersOf(signature, asn);
    if (signers.some(isLive)) return undefined;
    const digestFault = this.rules.digestFault(signature.signed);
    if (digestFault !== undefined) return digestFault;
    const lack = { kind: "entitycert", asn } as const;
    if (signers.length > 0)
      return pending("unknown-signer", `the key of AS${asn} that signed it has expired`, lack);
    const live = this.of(asn).filter(isLive);
    if (live.length === 0) return pending("unknown-signer", `AS${asn} has no valid Entitycert`, lack);
    if (signature.signed.references?.length && !live.some((key) => signature.refersTo(key))) {
      return pending(
        "unknown-signer",
        `the Entitycert of AS${asn} that it names is not among the valid ones`,
        lack,
      );
    }
    return invalid("bad-signature", `no valid key of AS${asn} verifies its signature`, lack);
  }
}

export function isLive(entry: EntityEntry): boolean {
  return entry.standing !== undefined;
}
