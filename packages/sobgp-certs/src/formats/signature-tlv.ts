// The Signature TLV (§4.1.8).
import { sign } from "node:crypto";
import type { ByteReader, ByteWriter } from "@sobgp/bgp-wire";
import type { Digest, EntitycertReference, Signed, SigningKey } from "./signed.ts";

export const SIGNATURE_TLV = 0xffff;

/** The draft defines SHA-1 alone; SHA-256 has the first private-use number. */
const SignatureType = { sha1: 1, sha256: 32896 } as const;

function digestOf(type: number): Digest | undefined {
  if (type === SignatureType.sha1) return "sha1";
  return type === SignatureType.sha256 ? "sha256" : undefined;
}

export function readSignature(
  value: ByteReader,
  bytes: Uint8Array,
  signedBytes: Uint8Array,
): Signed & { readonly references: readonly EntitycertReference[] } {
  const digest = digestOf(value.u16("signature type"));
  const references: EntitycertReference[] = [];
  for (let left = value.u16("number of issuers"); left > 0; left--) {
    references.push({ issuer: value.u32("Entitycert issuer"), serial: value.u32("Entitycert serial") });
  }
  if (value.remaining === 0) value.fail("signature", "is empty");
  return { bytes, signedBytes, signature: value.rest(), digest, references };
}

export function writeSignature(writer: ByteWriter, signedBytes: Uint8Array, key: SigningKey): void {
  writer.u16(SignatureType[key.digest]).u16(key.references.length);
  for (const { issuer, serial } of key.references) writer.u32(issuer).u32(serial);
  writer.bytes(sign(key.digest, signedBytes, key.privateKey));
}
