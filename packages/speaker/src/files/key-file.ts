// RSA private keys on disk: PKCS#8 in PEM, for their owner alone, optionally under a passphrase.
import { createPrivateKey, generateKeyPair, type KeyObject } from "node:crypto";
import { mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { encodePem } from "@sobgp/sobgp-certs";
import { InputError } from "../input/input-error.ts";
import { readText } from "../input/read-file.ts";
import { writeFileAtomic } from "./atomic-write.ts";

/** node:crypto would use 2,048 rounds, which hardly slow a guesser down. */
const PBKDF2 = { algorithm: "aes256", prfAlgorithm: "sha256", count: 600_000, saltSize: 16 } as const;

export async function generateKey(bits: number): Promise<KeyObject> {
  return (await promisify(generateKeyPair)("rsa", { modulusLength: bits })).privateKey;
}

export async function writeKeyFile(path: string, key: KeyObject, passphrase?: string): Promise<void> {
  const plain = key.export({ format: "der", type: "pkcs8" });
  const pem =
    passphrase === undefined
      ? encodePem("PRIVATE KEY", plain)
      : encodePem("ENCRYPTED PRIVATE KEY", await encrypt(plain, passphrase));
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileAtomic(path, pem, 0o600);
}

async function encrypt(plain: Buffer, passphrase: string): Promise<Buffer> {
  const { asn1, pki } = (await import("node-forge")).default;
  // forge holds octets in strings, one to a character.
  const octets = Buffer.from(passphrase).toString("latin1");
  const encrypted = pki.encryptPrivateKeyInfo(asn1.fromDer(plain.toString("latin1")), octets, PBKDF2);
  return Buffer.from(asn1.toDer(encrypted).getBytes(), "latin1");
}

export function isEncryptedKeyFile(path: string): boolean {
  return readText(path).includes("ENCRYPTED");
}

export function readKeyFile(path: string, passphrase?: string): KeyObject {
  const encrypted = isEncryptedKeyFile(path);
  if ((statSync(path).mode & 0o077) !== 0) {
    throw new InputError(path, `other users can reach this private key; run "chmod 600 ${path}"`);
  }
  if (encrypted && passphrase === undefined) throw new InputError(path, "needs its passphrase");
  const key = readText(path);
  try {
    return createPrivateKey({ key, passphrase });
  } catch {
    throw new InputError(path, encrypted ? "the passphrase is wrong" : "is not a private key");
  }
}
