// RSA private keys on disk: PKCS#8 in PEM, for their owner alone, optionally under a passphrase.
import { createPrivateKey, generateKeyPair, type KeyObject } from "node:crypto";
import { mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { encodePem, encryptPrivateKey } from "@sobgp/sobgp-certs";
import { InputError } from "../input/input-error.ts";
import { readText } from "../input/read-file.ts";
import { writeFileAtomic } from "./atomic-write.ts";

export async function generateKey(bits: number): Promise<KeyObject> {
  return (await promisify(generateKeyPair)("rsa", { modulusLength: bits })).privateKey;
}

export function writeKeyFile(path: string, key: KeyObject, passphrase?: string): void {
  const plain = key.export({ format: "der", type: "pkcs8" });
  const pem =
    passphrase === undefined
      ? encodePem("PRIVATE KEY", plain)
      : encodePem("ENCRYPTED PRIVATE KEY", encryptPrivateKey(plain, passphrase));
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileAtomic(path, pem, 0o600);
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
