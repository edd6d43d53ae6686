// RSA PKCS#1 v1.5 signatures, the same for all five kinds of object (§2.4).
import { type KeyObject, verify } from "node:crypto";

export type Digest = "sha1" | "sha256";

/**
 * The byte fields are views of what the decoder was given. A view takes a hundred octets of heap, so
 * all but `bytes` are made each time that they are asked for, and a spread does not copy them.
 */
export interface Signed {
  readonly bytes: Uint8Array;
  readonly signedBytes: Uint8Array;
  readonly signature: Uint8Array;
  /** Undefined for an algorithm that we do not know, which never verifies. */
  readonly digest: Digest | undefined;
}

/** Names an Entitycert (§3.2.1) in a Signature TLV. */
export interface EntitycertReference {
  readonly issuer: number;
  readonly serial: number;
}

export interface SigningKey {
  readonly privateKey: KeyObject;
  readonly digest: Digest;
  /** The Entitycerts that hold the public half. */
  readonly references: readonly EntitycertReference[];
}

/** X.509 knows more digests than soBGP does. */
export function sobgpDigest(digest: string | undefined): Digest | undefined {
  return digest === "sha1" || digest === "sha256" ? digest : undefined;
}

export function verifySignature(
  { digest, signedBytes, signature }: Omit<Signed, "bytes">,
  key: KeyObject,
): boolean {
  try {
    return digest !== undefined && verify(digest, signedBytes, key, signature);
  } catch {
    // OpenSSL throws on a key that it cannot use; the signature is then simply not good.
    return false;
  }
}

/** As `verifySignature`, on the thread pool. */
export function verifySignatureAsync(signed: Signed, key: KeyObject): Promise<boolean> {
  const { digest, signedBytes, signature } = signed;
  return new Promise((resolve) => {
    if (digest === undefined) resolve(false);
    else verify(digest, signedBytes, key, signature, (error, good) => resolve(error === null && good));
  });
}
