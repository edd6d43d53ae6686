// The certificates on disk. Nothing here knows what they mean: which of them count is worked out again at each start.
import { realpathSync } from "node:fs";
import { constants } from "node:os";
import type { Database, RootDatabase } from "lmdb";
import { ArchiveError, damaged, diskFull, hasRoom } from "./archive-error.ts";
import { createOrProbe } from "./folder.ts";
import { noteLastCommit, readLastCommit } from "./last-commit.ts";
import {
  decodeMemo,
  decodeRecord,
  ENVIRONMENT,
  encodeMemo,
  encodeRecord,
  FORMAT,
  RECORDS_PER_READ,
  type RecordContent,
  SUMMARY_KEY,
  type Summary,
  Table,
} from "./layout.ts";
import type { Probe } from "./probe.ts";
import { claimInProcess, inUse, refuseOtherReaders } from "./sole-user.ts";

export interface ArchivedCertificate extends RecordContent {
  readonly key: number;
  readonly memo: string | undefined;
}

/** Written whole or not at all. */
export interface ArchiveChange {
  readonly add: readonly (RecordContent & { readonly key: number })[];
  readonly memos: readonly { readonly key: number; readonly memo: string }[];
  /** Keys that are in the archive. */
  readonly remove: readonly number[];
}

export class Archive {
  readonly folder: string;
  /** Undefined for a store that was made just now. */
  readonly #probe: Probe | undefined;
  readonly #root: RootDatabase;
  readonly #certificates: Database<Buffer, number>;
  readonly #memos: Database<Buffer, number>;
  readonly #meta: Database<Buffer, string>;
  readonly #release: () => void;
  #summary: Summary;
  #lastKey = 0;
  /** The size of the last write, until one succeeds. */
  #refusedBytes = 0;

  static async open(folder: string): Promise<Archive> {
    const [probe, { open }] = await Promise.all([createOrProbe(folder), import("lmdb")]);
    let release: (() => void) | undefined;
    let root: RootDatabase | undefined;
    try {
      release = claimInProcess(realpathSync(folder));
      await follow(probe, folder, 0);
      root = open({ ...ENVIRONMENT, path: folder });
      const archive = new Archive(folder, probe, root, release);
      await refuseOtherReaders(folder, root, probe?.pid);
      return archive;
    } catch (error) {
      await probe?.stop();
      await root?.close();
      release?.();
      if (error instanceof ArchiveError) throw error;
      // A speaker in another container may have our very process id, and then lmdb cannot take its lock.
      if ((error as { code?: number }).code === constants.errno.EAGAIN) throw inUse(folder);
      throw new ArchiveError(folder, `cannot be opened: ${(error as Error).message}`);
    }
  }

  private constructor(folder: string, probe: Probe | undefined, root: RootDatabase, release: () => void) {
    this.folder = folder;
    this.#probe = probe;
    this.#root = root;
    this.#release = release;
    this.#meta = root.openDB(Table.meta, { encoding: "binary" });
    this.#certificates = root.openDB(Table.certificates, { encoding: "binary" });
    this.#memos = root.openDB(Table.memos, { encoding: "binary" });
    // In this order, because a speaker that we have not noticed yet may be writing.
    const lastCommit = readLastCommit(folder);
    this.#summary = this.#readSummary();
    if (this.#summary.commit < lastCommit) throw damaged(folder, "its latest changes are missing");
  }

  get isNew(): boolean {
    return this.#probe === undefined;
  }

  /** Every record, oldest first, a few at a time. It must run to its end before anything is written. */
  async *read(): AsyncGenerator<ArchivedCertificate[]> {
    let count = 0;
    for (let reads = 1; ; reads++) {
      await follow(this.#probe, this.folder, reads);
      const records = this.#readNext();
      if (records.length === 0) break;
      count += records.length;
      yield records;
    }
    await follow(this.#probe, this.folder);
    const { certificates } = this.#summary;
    if (count !== certificates)
      throw damaged(this.folder, `it holds ${count} of ${certificates} certificates`);
  }

  newKey(): number {
    return ++this.#lastKey;
  }

  /** Resolves once the change is on the disk. One write must end before the next begins. */
  async write({ add, memos, remove }: ArchiveChange): Promise<void> {
    const records = add.map((content) => ({ key: content.key, value: encodeRecord(content.key, content) }));
    // A write with no certificate must not pass for a recovery while there is no room for any.
    const bytes = records.reduce((sum, { value }) => sum + value.length, 0) || this.#refusedBytes;
    this.#refusedBytes = bytes;
    if (!hasRoom(this.folder, bytes)) throw diskFull(this.folder);
    const summary: Summary = {
      format: FORMAT,
      certificates: this.#summary.certificates + add.length - remove.length,
      commit: this.#summary.commit + 1,
    };
    try {
      await this.#root.batch(() => {
        for (const { key, value } of records) this.#certificates.put(key, value);
        for (const { key, memo } of memos) this.#memos.put(key, encodeMemo(key, memo));
        for (const key of remove) {
          this.#certificates.remove(key);
          this.#memos.remove(key);
        }
        this.#meta.put(SUMMARY_KEY, Buffer.from(JSON.stringify(summary)));
      });
    } catch (error) {
      // The cause comes as a second rejection, which would end the process if nobody took it.
      const cause = await (error as { commitError?: Promise<never> }).commitError?.catch(
        (inner: Error) => inner,
      );
      if (!hasRoom(this.folder, bytes)) throw diskFull(this.folder);
      throw new ArchiveError(this.folder, `cannot be written: ${(cause ?? (error as Error)).message}`);
    }
    this.#summary = summary;
    this.#refusedBytes = 0;
    noteLastCommit(this.folder, summary.commit);
  }

  async close(): Promise<void> {
    await this.#probe?.stop();
    await this.#root.close();
    this.#release();
  }

  #readSummary(): Summary {
    let summary: Partial<Summary> | null = null;
    const text = this.#meta.get(SUMMARY_KEY)?.toString();
    try {
      summary = JSON.parse(text ?? "null");
    } catch {
      // Reported below, with the other ways of being unreadable.
    }
    const { format, certificates, commit } = summary ?? {};
    if (typeof format === "number" && format !== FORMAT) {
      throw new ArchiveError(
        this.folder,
        `has format ${format}, but this version of sobgp reads format ${FORMAT}`,
      );
    }
    if (format !== FORMAT || typeof certificates !== "number" || typeof commit !== "number")
      throw damaged(this.folder, "its summary is unreadable");
    return { format, certificates, commit };
  }

  #readNext(): ArchivedCertificate[] {
    const keys = [...this.#certificates.getKeys({ start: this.#lastKey + 1, limit: RECORDS_PER_READ })];
    return keys.map((key) => {
      const content = decodeRecord(key, this.#certificates.getBinaryFast(key));
      if (content === undefined) throw damaged(this.folder, "a record fails its checksum");
      this.#lastKey = key;
      const { id, source, bytes } = content;
      // A damaged memo costs only the time to check that signature again.
      return { key, id, source, bytes, memo: decodeMemo(key, this.#memos.getBinaryFast(key)) };
    });
  }
}

/** Waits until so many reads are known to be safe. Without a number, until the whole store is. */
async function follow(probe: Probe | undefined, folder: string, reads?: number): Promise<void> {
  const failure = await probe?.failureWithin(reads);
  if (failure !== undefined) throw damaged(folder, failure);
}
