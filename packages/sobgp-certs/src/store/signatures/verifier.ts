// Tries many signatures at once, away from the calling thread.
import { verifySignatureAsync } from "../../formats/signed.ts";
import { importedKey } from "./imported-keys.ts";
import type { Key, Signature } from "./signature.ts";

export interface Trial {
  readonly signature: Signature;
  readonly key: Key;
}

/** Says of each whether that key made that signature. It never rejects. */
export type Verifier = (trials: readonly Trial[]) => Promise<readonly boolean[]>;

export const verifyOnThreadPool: Verifier = (trials) =>
  Promise.all(
    trials.map(({ signature, key }) => {
      const object = importedKey(key.keyId, key.certificate);
      return object !== undefined && verifySignatureAsync(signature.signed, object);
    }),
  );
