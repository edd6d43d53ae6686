// The certificates on disk. Nothing here knows what they mean: which of them count is worked out again at each start.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import type { Database, RootDatabase } from "lmdb";
import { Scratch } from "../../limits/scratch.ts";
import { ArchiveError, damaged, diskFull, hasRoom } from "./archive-error.ts";
import type { Courier, Failure } from "./courier.ts";
import { createOrCheck } from "./folder.ts";
import { noteLastCommit, readLastCommit } from "./last-commit.ts";
import {
  ENVIRONMENT,
  encodeMemo,
  encodeRecord,
  FORMAT,
  type RecordContent,
  recordLength,
  SUMMARY_KEY,
  type Summary,
  Table,
} from "./layout.ts";
import type { ArchivedCertificate } from "./parcel.ts";
import { claimInProcess, inUse, refuseOtherReaders } from "./sole-user.ts";

/** Written whole or not at all. */
export interface ArchiveChange {
  readonly add: readonly (RecordContent & { readonly key: number })[];
  readonly memos: readonly { readonly key: number; readonly memo: string }[];
  /** Keys that are in the archive. */
  readonly remove: readonly number[];
}

/** Enough for a write of 2,048 usual certificates. */
const SCRATCH_BYTES = 4 << 20;

export class Archive {
  readonly folder: string;
  /** Undefined for a store that was made just now. */
  readonly #courier: Courier | undefined;
  readonly #root: RootDatabase;
  readonly #scratch = new Scratch(SCRATCH_BYTES);
  readonly #certificates: Database<Buffer, number>;
  readonly #memos: Database<Buffer, number>;
  readonly #meta: Database<Buffer, string>;
  readonly #release: () => void;
  #summary: Summary;
  #lastKey = 0;
  /** The size of the last write, until one succeeds. */
  #refusedBytes = 0;

  static async open(folder: string): Promise<Archive> {
    const courier = await createOrCheck(folder);
    let release: (() => void) | undefined;
    let root: RootDatabase | undefined;
    try {
      const { open }: typeof import("lmdb") = createRequire(import.meta.url)("lmdb");
      release = claimInProcess(realpathSync(folder));
      refuseAfter(await courier?.opened(), folder);
      root = open({ ...ENVIRONMENT, path: folder });
      const archive = new Archive(folder, courier, root, release);
      await refuseOtherReaders(folder, root, courier?.pid);
      // A speaker that was stopping may have written until now.
      root.resetReadTxn();
      archive.#summary = archive.#readSummary();
      return archive;
    } catch (error) {
      await courier?.stop();
      await root?.close();
      release?.();
      if (error instanceof ArchiveError) throw error;
      // A speaker in another container may have our very process id, and then lmdb cannot take its lock.
      if ((error as { code?: number }).code === constants.errno.EAGAIN) throw inUse(folder);
      throw new ArchiveError(folder, `cannot be opened: ${(error as Error).message}`);
    }
  }

  private constructor(folder: string, courier: Courier | undefined, root: RootDatabase, release: () => void) {
    this.folder = folder;
    this.#courier = courier;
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
    return this.#courier === undefined;
  }

  /** The number of the last write. */
  get commit(): number {
    return this.#summary.commit;
  }

  /** Throws unless every record is there and sound. It is for one who cannot wait for `read` to find out. */
  async check(): Promise<void> {
    refuseAfter(await this.#courier?.check(), this.folder);
    // The courier has seen as many as lmdb says there are.
    this.#demandCount((this.#certificates.getStats() as { entryCount: number }).entryCount);
  }

  /** Every record, oldest first, a few at a time. It must run to its end before anything is written. */
  async *read(): AsyncGenerator<ArchivedCertificate[]> {
    let count = 0;
    for await (const records of this.#courier?.records() ?? []) {
      count += records.length;
      this.#lastKey = records.at(-1)?.key ?? this.#lastKey;
      yield records;
    }
    refuseAfter(await this.#courier?.failure, this.folder);
    this.#demandCount(count);
  }

  newKey(): number {
    return ++this.#lastKey;
  }

  /** Resolves once the change is on the disk. One write must end before the next begins. */
  async write({ add, memos, remove }: ArchiveChange): Promise<void> {
    const lengths = add.map(recordLength);
    const space = this.#scratch.take(lengths.reduce((sum, length) => sum + length, 0));
    let end = 0;
    const records = add.map((content, index) => {
      end += lengths[index];
      const { key } = content;
      return { key, value: encodeRecord(key, content, space.subarray(end - lengths[index], end)) };
    });
    // A write with no certificate must not pass for a recovery while there is no room for any.
    const bytes = space.length || this.#refusedBytes;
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
    await this.#courier?.stop();
    await this.#root.close();
    this.#release();
  }

  #demandCount(count: number): void {
    const { certificates } = this.#summary;
    if (count !== certificates)
      throw damaged(this.folder, `it holds ${count} of ${certificates} certificates`);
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
}

function refuseAfter(failure: Failure | undefined, folder: string): void {
  if (failure === undefined) return;
  const { problem, isDamage } = failure;
  throw isDamage ? damaged(folder, problem) : new ArchiveError(folder, `cannot be read: ${problem}`);
}
