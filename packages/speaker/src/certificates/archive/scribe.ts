// Writes to the ledger, and copes with a disk that refuses: it says so once, and keeps trying.
import type { Judgments, Steps, StoredCertificate } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { ArchiveError } from "./archive-error.ts";
import type { Ledger } from "./ledger.ts";

export class Scribe {
  /** Why the last write failed, until one succeeds. */
  failure: string | undefined;
  readonly #ledger: Ledger;
  readonly #log: Logger;
  /** In force although not yet written, which is safe only for those that are in files. */
  readonly #owed = new Set<StoredCertificate>();

  constructor(ledger: Ledger, log: Logger) {
    this.#ledger = ledger;
    this.#log = log;
  }

  get isBehind(): boolean {
    return this.failure !== undefined || this.#owed.size > 0 || this.#ledger.isBehind;
  }

  /** All or none. Those that are owed go first, since removals that ride along may rely on them. */
  async write(entries: readonly StoredCertificate[], source?: string): Promise<void> {
    const fresh = entries.filter((entry) => entry.receipt === undefined);
    try {
      const owed = [...this.#owed].filter((entry) => entry.receipt === undefined);
      if (owed.length > 0) await this.#ledger.write(owed);
      this.#owed.clear();
      await this.#ledger.write(entries, source);
    } catch (error) {
      for (const entry of fresh) this.#ledger.forget(entry);
      if (error instanceof ArchiveError && error.message !== this.failure) {
        this.failure = error.message;
        this.#log.error(`${error.message}. Routing goes on, but no new certificate is taken until it can be`);
      }
      throw error;
    }
    if (this.failure !== undefined)
      this.#log.info(`the certificate store ${this.#ledger.folder} can be written again`);
    this.failure = undefined;
  }

  async writeWhenPossible(entries: readonly StoredCertificate[]): Promise<void> {
    for (const entry of entries) this.#owed.add(entry);
    if (entries.length > 0) await this.catchUp();
  }

  /** Writes some of what could wait. Says whether it did, and there is more. */
  async catchUp(): Promise<boolean> {
    if (!this.isBehind) return false;
    try {
      await this.write([]);
    } catch (error) {
      if (error instanceof ArchiveError) return false;
      throw error;
    }
    return this.isBehind;
  }

  *follow(changes: Judgments): Steps<void> {
    for (const entry of changes.dropped) this.#owed.delete(entry);
    yield* this.#ledger.follow(changes);
  }
}
