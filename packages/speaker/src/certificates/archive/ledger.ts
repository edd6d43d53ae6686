// Keeps the archive in step with the store. A certificate is written at once, before the store sees it.
// What the store then learns about it, and its removal, can wait: a crash only means doing that again.
import {
  CertificateStore,
  inSlices,
  type Judgments,
  type Receipt,
  type Steps,
  type StoredCertificate,
} from "@sobgp/sobgp-certs";
import type { Archive } from "./archive.ts";
import type { ArchivedCertificate } from "./parcel.ts";

/** Few enough that preparing one write takes some milliseconds. */
const RECORDS_PER_WRITE = 2048;

export class Ledger {
  readonly #archive: Archive;
  readonly #staleMemos = new Set<StoredCertificate>();
  readonly #unwanted: number[] = [];

  constructor(archive: Archive) {
    this.#archive = archive;
  }

  get folder(): string {
    return this.#archive.folder;
  }

  get commit(): number {
    return this.#archive.commit;
  }

  get isBehind(): boolean {
    return this.#staleMemos.size + this.#unwanted.length > 0;
  }

  /** Each record must be adopted or discarded, and nothing written before the last. */
  read(): AsyncIterable<ArchivedCertificate[]> {
    return this.#archive.read();
  }

  /** The entry must have been made with the record's memo, and not yet have been judged. */
  adopt(entry: StoredCertificate, { key, source }: ArchivedCertificate): void {
    entry.receipt = { key, source, revision: entry.revision };
  }

  /** For an entry that was not made from this record. Of two records the later counts; says whether this is it. */
  adoptIfLater(entry: StoredCertificate, record: ArchivedCertificate): boolean {
    const { key, source, memo } = record;
    if (key < (entry.receipt?.key ?? 0)) {
      this.discard(record);
      return false;
    }
    this.forget(entry);
    const isCurrent = memo === CertificateStore.memo(entry);
    entry.receipt = { key, source, revision: isCurrent ? entry.revision : undefined };
    if (!isCurrent) this.#staleMemos.add(entry);
    return true;
  }

  discard({ key }: Pick<ArchivedCertificate, "key">): void {
    this.#unwanted.push(key);
  }

  /** Resolves when they are on the disk. With no entries, it only catches up a little. */
  async write(entries: readonly StoredCertificate[], source?: string): Promise<void> {
    for (let start = 0; start === 0 || start < entries.length; start += RECORDS_PER_WRITE) {
      await this.#commit(entries.slice(start, start + RECORDS_PER_WRITE), source);
    }
  }

  *follow({ judged, dropped }: Judgments): Steps<void> {
    yield* inSlices(judged, (entry) => {
      const { receipt } = entry;
      if (receipt !== undefined && receipt.revision !== entry.revision) this.#staleMemos.add(entry);
    });
    yield* inSlices(dropped, (entry) => this.forget(entry));
  }

  forget(entry: StoredCertificate): void {
    const { receipt } = entry;
    if (receipt === undefined) return;
    entry.receipt = undefined;
    this.#staleMemos.delete(entry);
    this.discard(receipt);
  }

  close(): Promise<void> {
    return this.#archive.close();
  }

  async #commit(entries: readonly StoredCertificate[], asSource: string | undefined): Promise<void> {
    const added = entries.map((entry) => ({
      entry,
      key: this.#archive.newKey(),
      source: asSource ?? entry.source,
    }));
    const memos: { entry: StoredCertificate; receipt: Receipt; revision: number }[] = [];
    for (const entry of this.#staleMemos) {
      if (memos.length === RECORDS_PER_WRITE) break;
      const { receipt } = entry;
      if (receipt !== undefined) memos.push({ entry, receipt, revision: entry.revision });
    }
    const remove = this.#unwanted.slice(0, RECORDS_PER_WRITE);
    await this.#archive.write({
      add: added.map(({ entry: { id, certificate }, key, source }) => ({
        key,
        id,
        source,
        bytes: certificate.bytes,
      })),
      memos: memos.map(({ entry, receipt }) => ({ key: receipt.key, memo: CertificateStore.memo(entry) })),
      remove,
    });
    this.#unwanted.splice(0, remove.length);
    for (const { entry, receipt, revision } of memos) {
      receipt.revision = revision;
      this.#staleMemos.delete(entry);
    }
    for (const { entry, key, source } of added) {
      this.forget(entry);
      entry.receipt = { key, source, revision: undefined };
      if (entry.slot !== 0) this.#staleMemos.add(entry);
    }
  }
}
