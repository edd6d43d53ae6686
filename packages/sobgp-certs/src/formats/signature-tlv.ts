// The Signature TLV (§4.1.8).
import { sign } from "node:crypto";
import { type ByteReader, type ByteWriter, readU16, readU32 } from "@sobgp/bgp-wire";
import type { Digest, EntitycertReference, SigningKey } from "./signed.ts";

export const SIGNATURE_TLV = 0xffff;
/** Its type and length, the signature type, and the number of references. */
const FIXED_LENGTH = 8;
const REFERENCE_LENGTH = 8;

/** The draft defines SHA-1 alone; SHA-256 has the first private-use number. */
const SignatureType = { sha1: 1, sha256: 32896 } as const;

function digestOf(type: number): Digest | undefined {
  if (type === SignatureType.sha1) return "sha1";
  return type === SignatureType.sha256 ? "sha256" : undefined;
}

/** Checks the value, and returns its digest. */
export function readSignature(value: ByteReader): Digest | undefined {
  const digest = digestOf(value.u16("signature type"));
  for (let left = value.u16("number of issuers"); left > 0; left--) {
    value.u32("Entitycert issuer");
    value.u32("Entitycert serial");
  }
  if (value.remaining === 0) value.fail("signature", "is empty");
  return digest;
}

/** In the checked TLV that starts at `at`. */
export function referencesAt(bytes: Uint8Array, at: number): EntitycertReference[] {
  return Array.from({ length: referenceCountAt(bytes, at) }, (_, index) => {
    const start = at + FIXED_LENGTH + index * REFERENCE_LENGTH;
    return { issuer: readU32(bytes, start), serial: readU32(bytes, start + 4) };
  });
}

/** In the checked TLV that starts at `at`. */
export function signatureAt(bytes: Uint8Array, at: number): Uint8Array {
  return bytes.subarray(at + FIXED_LENGTH + referenceCountAt(bytes, at) * REFERENCE_LENGTH);
}

function referenceCountAt(bytes: Uint8Array, at: number): number {
  return readU16(bytes, at + FIXED_LENGTH - 2);
}

export function writeSignature(writer: ByteWriter, signedBytes: Uint8Array, key: SigningKey): void {
  writer.u16(SignatureType[key.digest]).u16(key.references.length);
  for (const { issuer, serial } of key.references) writer.u32(issuer).u32(serial);
  writer.bytes(sign(key.digest, signedBytes, key.privateKey));
}
