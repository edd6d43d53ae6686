// Tells whether the certificate files are just as they were, without decoding them.
import { createHash } from "node:crypto";
import { certificateId, type Steps } from "@sobgp/sobgp-certs";
import { InputError } from "../../input/input-error.ts";
import { readBytes } from "../../input/read-file.ts";
import { Scratch } from "../../limits/scratch.ts";
import type { FileLimits } from "../file-content.ts";
import { type Anchors, filesUnder } from "../files.ts";

const HASHED_PER_STEP = 1024 * 1024;

export class Fingerprint {
  readonly #sha256 = createHash("sha256");

  /** A file of anchors may hold anything else too, such as a CRL. */
  constructor(paths: readonly string[], anchors: Anchors) {
    const ids = anchors.files.flatMap(({ found }) => found.map(certificateId));
    this.#sha256.update(JSON.stringify([paths, ids]));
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

/** Undefined if one that is named cannot be read. Reading them in earnest then says why. */
export function* fingerprintOf(
  paths: readonly string[],
  anchors: Anchors,
  limits: FileLimits,
): Steps<string | undefined> {
  const fingerprint = new Fingerprint(paths, anchors);
  const files = unlessUnreadable(() => [...filesUnder(paths, () => {})]);
  const scratch = new Scratch();
  for (const { file, isNamed } of files ?? []) {
    const content = unlessUnreadable(() => readBytes(file, limits.fileBytes, scratch));
    if (content !== undefined) yield* fingerprint.add(content);
    else if (isNamed) return undefined;
  }
  return files && fingerprint.value;
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
