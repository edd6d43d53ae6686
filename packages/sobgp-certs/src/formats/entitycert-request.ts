// The request for an Entitycert (§3.2): PKCS#10, with the AS in subjectAltName.
import type { KeyObject } from "node:crypto";
import { encodeCommonName } from "../x509/name.ts";
import { importPublicKey } from "../x509/public-key.ts";
import { decodePkcs10Request, signPkcs10Request } from "../x509/request.ts";
import { asNameExtension, asNameOf } from "./as-name.ts";
import { type Digest, sobgpDigest, verifySignature } from "./signed.ts";

export const REQUEST_LABEL = "CERTIFICATE REQUEST";

export interface EntitycertRequest {
  /** Undefined in one from a tool that cannot write an AS name. */
  readonly subject: number | undefined;
  readonly subjectName: Uint8Array;
  readonly publicKey: Uint8Array;
  readonly keyBits: number;
  readonly digest: Digest | undefined;
  /** Whether it is signed by the key that it carries. */
  readonly provesPossession: boolean;
}

export function decodeEntitycertRequest(bytes: Uint8Array): EntitycertRequest {
  const request = decodePkcs10Request(bytes);
  const { subjectName, publicKey, keyBits, extensions } = request;
  const digest = sobgpDigest(request.digest);
  const provesPossession = verifySignature({ ...request, digest }, importPublicKey(request));
  return {
    subject: asNameOf(extensions, "subjectAltName"),
    subjectName,
    publicKey,
    keyBits,
    digest,
    provesPossession,
  };
}

export function signEntitycertRequest(asn: number, privateKey: KeyObject): Uint8Array {
  const extensions = [asNameExtension("subjectAltName", asn)];
  return signPkcs10Request(encodeCommonName(`AS${asn}`), extensions, { privateKey, digest: "sha256" });
}
