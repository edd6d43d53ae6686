// Tells whether the certificate files are just as they were, without decoding them.
import { createHash } from "node:crypto";
import type { Steps } from "@sobgp/sobgp-certs";
import { InputError } from "../../input/input-error.ts";
import { readBytes } from "../../input/read-file.ts";
import type { FileLimits } from "../file-content.ts";
import { filesUnder } from "../files.ts";

const HASHED_PER_STEP = 1024 * 1024;

export class Fingerprint {
  readonly #sha256 = createHash("sha256");

  constructor(paths: readonly string[]) {
    this.#sha256.update(JSON.stringify(paths));
  }

  /** Takes in the next file, and returns its own SHA-256. */
  *add(content: Buffer): Steps<string> {
    const sha256 = createHash("sha256");
    for (let start = 0; start < content.length; start += HASHED_PER_STEP) {
      sha256.update(content.subarray(start, start + HASHED_PER_STEP));
      yield;
    }
    const digest = sha256.digest("hex");
    this.#sha256.update(digest);
    return digest;
  }

  /** Of the files so far. */
  get value(): string {
    return this.#sha256.copy().digest("hex");
  }
}

/** Undefined if one cannot be read. Reading them in earnest then says why. */
export function* fingerprintOf(paths: readonly string[], limits: FileLimits): Steps<string | undefined> {
  const fingerprint = new Fingerprint(paths);
  try {
    for (const { file } of filesUnder(paths, () => {}))
      yield* fingerprint.add(readBytes(file, limits.fileBytes));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  return fingerprint.value;
}
