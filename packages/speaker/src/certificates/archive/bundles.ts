// Notes which certificates each large file held, under the file's SHA-256. While the file stays the same,
// a start or a reload takes them from the store, and so need not decode and hash them once more.
import { hash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { certificateId, inSlices, type SobgpCertificate, type Steps } from "@sobgp/sobgp-certs";
import { readBytes } from "../../input/read-file.ts";
import { Scratch } from "../../limits/scratch.ts";
import { isCarried } from "../carried.ts";
import { decodeFile, type FileContent, type FileLimits } from "../file-content.ts";
import type { Fingerprint } from "./fingerprint.ts";

const SUBFOLDER = "bundles";
/** A smaller file is decoded in about the time that it takes to open its note. */
const MIN_BUNDLE_BYTES = 16 * 1024;

interface BundlesHost {
  lookUp(id: string): SobgpCertificate | undefined;
  /** Sees each certificate that had to be decoded. */
  decoded(id: string, certificate: SobgpCertificate): void;
}

/** For one reading of the configured files. */
export class Bundles {
  readonly fingerprint: Fingerprint;
  readonly #folder: string;
  readonly #host: BundlesHost;
  readonly #scratch = new Scratch();
  readonly #seen = new Set<string>();
  readonly #unsaved = new Map<string, readonly string[]>();

  constructor(storeFolder: string, fingerprint: Fingerprint, host: BundlesHost) {
    this.fingerprint = fingerprint;
    this.#folder = join(storeFolder, SUBFOLDER);
    this.#host = host;
  }

  *read(file: string, limits: FileLimits): Steps<FileContent> {
    const bytes = readBytes(file, limits.fileBytes, this.#scratch);
    const name = yield* this.fingerprint.add(bytes);
    if (bytes.length < MIN_BUNDLE_BYTES) return yield* this.#decode(file, bytes, limits);
    this.#seen.add(name);
    const recalled = yield* this.#recall(name, limits);
    if (recalled !== undefined) return recalled;
    const content = yield* this.#decode(file, bytes, limits);
    const { found, ids, problems, hasPrivateKey } = content;
    // Its warnings must be given each time, and only what can be flooded is stored.
    if (found.length > 0 && problems.length === 0 && !hasPrivateKey && found.every(isCarried))
      this.#unsaved.set(name, ids);
    return content;
  }

  /** Writes the new notes, and deletes those of files that have changed or gone. */
  *save(): Steps<void> {
    try {
      if (this.#unsaved.size > 0) mkdirSync(this.#folder, { recursive: true });
      for (const [name, ids] of this.#unsaved) {
        const list = ids.join("\n");
        writeFileSync(join(this.#folder, name), `${checksumOf(name, list)}\n${list}`, "latin1");
        yield;
      }
      for (const name of readdirSync(this.#folder))
        if (!this.#seen.has(name)) rmSync(join(this.#folder, name));
    } catch {
      // Without its note a file is simply decoded.
    }
  }

  *#decode(file: string, bytes: Buffer, limits: FileLimits): Steps<Required<FileContent>> {
    const ids: string[] = [];
    const content = yield* decodeFile(file, bytes, limits, (certificate) => {
      const id = certificateId(certificate);
      ids.push(id);
      this.#host.decoded(id, certificate);
    });
    return { ...content, ids };
  }

  *#recall(name: string, { certificateBytes }: FileLimits): Steps<FileContent | undefined> {
    const ids = this.#noteOf(name);
    if (ids === undefined) return undefined;
    const found: SobgpCertificate[] = [];
    yield* inSlices(ids, (id) => {
      const certificate = this.#host.lookUp(id);
      if (certificate !== undefined && certificate.bytes.length <= certificateBytes) found.push(certificate);
    });
    return found.length === ids.length ? { found, ids, problems: [], hasPrivateKey: false } : undefined;
  }

  /** Undefined if it is missing or damaged. */
  #noteOf(name: string): string[] | undefined {
    let note: string;
    try {
      note = readFileSync(join(this.#folder, name), "latin1");
    } catch {
      return undefined;
    }
    const list = note.slice(note.indexOf("\n") + 1);
    return note.startsWith(checksumOf(name, list)) ? list.split("\n") : undefined;
  }
}

function checksumOf(name: string, list: string): string {
  return hash("sha256", `${name}\n${list}`);
}
