// What certificates, CRLs and requests share: a body, an algorithm and a signature (RFC 5280 §4.1.1).
import { type KeyObject, sign } from "node:crypto";
import { type DerReader, decodeDer } from "../der/reader.ts";
import { Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";

/** RSA PKCS#1 v1.5 with each digest (RFC 3279 §2.2.1, RFC 4055 §5). */
const RSA_WITH = {
  sha1: "1.2.840.113549.1.1.5",
  sha256: "1.2.840.113549.1.1.11",
  sha384: "1.2.840.113549.1.1.12",
  sha512: "1.2.840.113549.1.1.13",
} as const;
export type X509Digest = keyof typeof RSA_WITH;
const DIGESTS = Object.keys(RSA_WITH) as X509Digest[];

export interface Algorithm {
  readonly oid: string;
  readonly parameters: "absent" | "null" | "other";
  /** The parameters, if they are an OID. */
  readonly curve?: string;
}

export interface SignedEnvelope {
  readonly bytes: Uint8Array;
  readonly signedBytes: Uint8Array;
  readonly signature: Uint8Array;
  readonly algorithm: Algorithm;
  /** Undefined unless the algorithm is RSA with one of these digests. */
  readonly digest: X509Digest | undefined;
}

export interface X509Signer {
  readonly privateKey: KeyObject;
  readonly digest: X509Digest;
}

export function readAlgorithm(reader: DerReader, field: string): Algorithm {
  return reader.sequence(field, (parts) => {
    const oid = parts.oid(field);
    if (parts.next === undefined) return { oid, parameters: "absent" };
    if (parts.next === Tag.Oid) return { oid, parameters: "other", curve: parts.oid(field) };
    const isNull = parts.next === Tag.Null;
    if (isNull) parts.null(field);
    else parts.skip(field);
    return { oid, parameters: isNull ? "null" : "other" };
  });
}

export function digestOf({ oid, parameters }: Algorithm): X509Digest | undefined {
  return parameters === "other" ? undefined : DIGESTS.find((each) => RSA_WITH[each] === oid);
}

/** A body that repeats the algorithm returns it as `signedAlgorithm`: only that copy is signed. */
export function decodeEnvelope<Body extends object>(
  bytes: Uint8Array,
  name: string,
  readBody: (body: DerReader) => Body & { readonly signedAlgorithm?: Algorithm },
): Body & SignedEnvelope {
  const readParts = (parts: DerReader): Body & SignedEnvelope => {
    const [body, signedBytes] = parts.capture(() => parts.sequence(`${name} body`, readBody));
    const algorithm = readAlgorithm(parts, "signature algorithm");
    const { oid, parameters } = body.signedAlgorithm ?? algorithm;
    // NULL parameters and none mean the same (RFC 4055 §5), and ARIN has mixed the two.
    if (oid !== algorithm.oid || (parameters === "other") !== (algorithm.parameters === "other")) {
      parts.fail("signature algorithm", "differs from the one that was signed");
    }
    return Object.assign(body, {
      bytes,
      signedBytes,
      algorithm,
      digest: digestOf(algorithm),
      signature: parts.bitOctets("signature"),
    });
  };
  return decodeDer(bytes, name, (reader) => reader.sequence(name, readParts));
}

export function encodeSignatureAlgorithm(digest: X509Digest): Uint8Array {
  return der.sequence(der.oid(RSA_WITH[digest]), der.NULL);
}

export function signEnvelope(body: Uint8Array, { digest, privateKey }: X509Signer): Uint8Array {
  return der.sequence(body, encodeSignatureAlgorithm(digest), der.bitString(sign(digest, body, privateKey)));
}
