// RSA public keys (RFC 3279 §2.3.1). They are kept in PKCS#1 form, which OpenSSL imports some twenty
// times faster than a SubjectPublicKeyInfo.
import { createPublicKey, type KeyObject } from "node:crypto";
import { sha1 } from "@noble/hashes/legacy.js";
import { type DerReader, decodeDer } from "../der/reader.ts";
import { Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";
import { readAlgorithm } from "./signed-envelope.ts";

export const RSA_ENCRYPTION = "1.2.840.113549.1.1.1";
const EC_PUBLIC_KEY = "1.2.840.10045.2.1";
const P256 = "1.2.840.10045.3.1.7";

export interface PublicKey {
  /** An RSAPublicKey in DER. */
  readonly publicKey: Uint8Array;
  readonly keyBits: number;
  /** Undefined for the ECDSA key of a BGPsec router, whose `publicKey` is then the point. */
  readonly exponent: bigint | undefined;
}

export interface KeyOptions {
  readonly tag?: number;
  /** Whether to read a BGPsec router's key too. */
  readonly routerKeys?: boolean;
}

export function readPublicKeyInfo(
  reader: DerReader,
  { tag = Tag.Sequence, routerKeys }: KeyOptions = {},
): PublicKey {
  return reader.inside(tag, "public key", (parts) => {
    const { oid, parameters, curve } = readAlgorithm(parts, "public key algorithm");
    if (routerKeys && oid === EC_PUBLIC_KEY && curve === P256) {
      return { publicKey: parts.bitOctets("public key"), keyBits: 256, exponent: undefined };
    }
    if (oid !== RSA_ENCRYPTION) parts.fail("public key algorithm", `${oid} is not RSA`);
    if (parameters !== "null") parts.fail("public key algorithm", "the parameters must be NULL");
    const publicKey = parts.bitOctets("public key");
    const readNumbers = (numbers: DerReader): PublicKey => {
      const modulus = numbers.integerOctets("RSA modulus");
      const exponent = numbers.integer("RSA exponent");
      if (modulus[0] >= 0x80) numbers.fail("RSA modulus", "is negative");
      // Under an exponent of 1 anyone can sign.
      if (exponent < 3n || exponent % 2n === 0n) numbers.fail("RSA exponent", "must be odd and at least 3");
      return { publicKey, keyBits: (modulus.length - 1) * 8 + 32 - Math.clz32(modulus[0]), exponent };
    };
    return decodeDer(publicKey, "RSA key", (key) => key.sequence("RSA key", readNumbers));
  });
}

export function encodePublicKeyInfo(publicKey: Uint8Array): Uint8Array {
  return der.sequence(der.sequence(der.oid(RSA_ENCRYPTION), der.NULL), der.bitString(publicKey));
}

export function importPublicKey({ publicKey }: Pick<PublicKey, "publicKey">): KeyObject {
  return createPublicKey({ key: Buffer.from(publicKey), format: "der", type: "pkcs1" });
}

export function publicKeyOf(privateKey: KeyObject): Uint8Array {
  return createPublicKey(privateKey).export({ format: "der", type: "pkcs1" });
}

/** RFC 5280 §4.2.1.2, method 1. */
export function keyIdentifier(publicKey: Uint8Array): Uint8Array {
  return sha1(publicKey);
}
