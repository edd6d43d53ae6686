// Trials in a form that passes to a worker thread in one piece.
import { type Digest, verifySignature } from "../../formats/signed.ts";
import { importedKey } from "./imported-keys.ts";
import type { Trial } from "./verifier.ts";

export interface PackedTrials {
  /** For each trial: its key, its signed bytes and its signature. */
  readonly buffer: ArrayBuffer;
  /** Where each of those starts, and where the last ends. */
  readonly bounds: readonly number[];
  readonly keyIds: readonly string[];
  readonly digests: readonly (Digest | undefined)[];
}

/** It writes into `spare` if that is large enough. */
export function packTrials(trials: readonly Trial[], spare: ArrayBuffer | undefined): PackedTrials {
  const parts: Uint8Array[] = [];
  for (const { signature, key } of trials)
    parts.push(key.certificate.publicKey, signature.signed.signedBytes, signature.signed.signature);
  const bounds = [0];
  let size = 0;
  for (const { length } of parts) {
    size += length;
    bounds.push(size);
  }
  const buffer = spare !== undefined && spare.byteLength >= size ? spare : new ArrayBuffer(2 * size);
  const bytes = new Uint8Array(buffer);
  for (let index = 0; index < parts.length; index++) bytes.set(parts[index], bounds[index]);
  const keyIds = trials.map(({ key }) => key.keyId);
  return { buffer, bounds, keyIds, digests: trials.map(({ signature }) => signature.signed.digest) };
}

export function verifyPacked({ buffer, bounds, keyIds, digests }: PackedTrials): boolean[] {
  const part = (index: number): Uint8Array =>
    new Uint8Array(buffer, bounds[index], bounds[index + 1] - bounds[index]);
  return keyIds.map((keyId, trial) => {
    const key = importedKey(keyId, { publicKey: part(3 * trial) });
    const signed = {
      digest: digests[trial],
      signedBytes: part(3 * trial + 1),
      signature: part(3 * trial + 2),
    };
    return key !== undefined && verifySignature(signed, key);
  });
}
