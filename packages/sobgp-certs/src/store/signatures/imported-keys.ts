import type { KeyObject } from "node:crypto";
import { importPublicKey, type PublicKey } from "../../x509/public-key.ts";

/** An imported key takes kilobytes, and most sign two certificates that arrive together. */
const MAX_IMPORTED = 1024;
const imported = new Map<string, KeyObject>();

/** Undefined for a key that OpenSSL will not take, which has signed nothing. */
export function importedKey(keyId: string, holder: Pick<PublicKey, "publicKey">): KeyObject | undefined {
  let object = imported.get(keyId);
  if (object !== undefined) return object;
  try {
    object = importPublicKey(holder);
  } catch {
    return undefined;
  }
  if (imported.size >= MAX_IMPORTED) imported.clear();
  imported.set(keyId, object);
  return object;
}
