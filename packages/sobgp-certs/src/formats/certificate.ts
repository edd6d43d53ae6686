// Any of the five kinds of object, told apart by content.
import { hash } from "node:crypto";
import { DecodeError } from "@sobgp/bgp-wire";
import { decodePemFile, encodePem, isBinaryObject } from "../pem/pem.ts";
import { x509KindOf } from "../x509/kind.ts";
import { AS_POLICYCERT, type AsPolicycert, decodeAsPolicycert } from "./as-policycert.ts";
import { AUTHCERT, type Authcert, decodeAuthcert } from "./authcert.ts";
import { type Crl, decodeCrl } from "./crl.ts";
import { decodeEntitycert, type Entitycert } from "./entitycert.ts";
import { decodePrefixPolicycert, PREFIX_POLICYCERT, type PrefixPolicycert } from "./prefix-policycert.ts";
import { CERTIFICATE_MARKER } from "./tlv.ts";

export type SobgpCertificate = Entitycert | Authcert | PrefixPolicycert | AsPolicycert | Crl;
export type CertificateKind = SobgpCertificate["kind"];

export const KIND_NAMES: Readonly<Record<CertificateKind, string>> = {
  entitycert: "Entitycert",
  authcert: AUTHCERT.name,
  "prefix-policycert": PREFIX_POLICYCERT.name,
  "as-policycert": AS_POLICYCERT.name,
  crl: "CRL",
};

const PEM_LABELS: Readonly<Record<CertificateKind, string>> = {
  entitycert: "CERTIFICATE",
  authcert: "SOBGP AUTHCERT",
  "prefix-policycert": "SOBGP PREFIX POLICYCERT",
  "as-policycert": "SOBGP AS POLICYCERT",
  crl: "X509 CRL",
};

export const CERTIFICATE_LABELS: ReadonlySet<string> = new Set(Object.values(PEM_LABELS));

/** One object in DER or TLV form. The result holds views of `bytes`. */
export function decodeCertificate(bytes: Uint8Array): SobgpCertificate {
  if (bytes[0] !== CERTIFICATE_MARKER) {
    const kind = x509KindOf(bytes);
    if (kind === "certificate") return decodeEntitycert(bytes);
    if (kind === "crl") return decodeCrl(bytes);
    throw new DecodeError(
      "certificate",
      0,
      kind === "request" ? "is only a request for one" : "is not an soBGP object",
    );
  }
  if (bytes[1] === AUTHCERT.typeId) return decodeAuthcert(bytes);
  if (bytes[1] === PREFIX_POLICYCERT.typeId) return decodePrefixPolicycert(bytes);
  if (bytes[1] === AS_POLICYCERT.typeId) return decodeAsPolicycert(bytes);
  throw new DecodeError("certificate type", 1, "is not 1, 2 or 3");
}

/** All in a file, binary or PEM. Text and PEM blocks of other kinds, private keys too, yield nothing. */
export function decodeCertificates(content: Uint8Array): SobgpCertificate[] {
  if (isBinaryObject(content)) return [decodeCertificate(content)];
  return decodePemFile(content)
    .filter(({ label }) => CERTIFICATE_LABELS.has(label))
    .map(({ bytes }) => decodeCertificate(bytes));
}

export function certificateToPem({ kind, bytes }: SobgpCertificate): string {
  return encodePem(PEM_LABELS[kind], bytes);
}

const scratch = Buffer.allocUnsafe(4096);

/**
 * A SHA-256 in hex of all that decides whether the certificate verifies, and of nothing else: a copy
 * with other Entitycert references is the same certificate, and a forged copy never is.
 */
export function certificateId({ kind, digest, signedBytes, signature }: SobgpCertificate): string {
  const heading = `${kind} ${digest} ${signedBytes.length} `;
  // One call on a copy takes a third of the time of a Hash object.
  const length = heading.length + signedBytes.length + signature.length;
  const input = length <= scratch.length ? scratch : Buffer.allocUnsafe(length);
  input.write(heading, "latin1");
  input.set(signedBytes, heading.length);
  input.set(signature, length - signature.length);
  return hash("sha256", input.subarray(0, length), "hex");
}
