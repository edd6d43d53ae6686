// A private key under a passphrase: PKCS#8 with PBES2 (RFC 8018 §6.2), as OpenSSL reads it.
// node:crypto can write this too, but with 2,048 rounds, which hardly slow a guesser down.
import { createCipheriv, pbkdf2Sync, randomBytes } from "node:crypto";
import * as der from "../der/writer.ts";

const ROUNDS = 600_000;
const PBES2 = "1.2.840.113549.1.5.13";
const PBKDF2 = "1.2.840.113549.1.5.12";
const HMAC_SHA256 = "1.2.840.113549.2.9";
const AES_256_CBC = "2.16.840.1.101.3.4.1.42";

/** From a PrivateKeyInfo to an EncryptedPrivateKeyInfo, both in DER. */
export function encryptPrivateKey(plain: Uint8Array, passphrase: string): Uint8Array {
  const [salt, iv] = [randomBytes(16), randomBytes(16)];
  const cipher = createCipheriv("aes-256-cbc", pbkdf2Sync(passphrase, salt, ROUNDS, 32, "sha256"), iv);
  const derivation = der.sequence(
    der.octetString(salt),
    der.integer(ROUNDS),
    der.sequence(der.oid(HMAC_SHA256), der.NULL),
  );
  const scheme = der.sequence(
    der.sequence(der.oid(PBKDF2), derivation),
    der.sequence(der.oid(AES_256_CBC), der.octetString(iv)),
  );
  return der.sequence(
    der.sequence(der.oid(PBES2), scheme),
    der.octetString(Buffer.concat([cipher.update(plain), cipher.final()])),
  );
}
