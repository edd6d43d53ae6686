// The store with its copy on disk. Changes take turns, and each goes the same way: onto the disk,
// into the store, and only then out to neighbors and routes.
import {
  CertificateStore,
  certificateId,
  inSlices,
  type Judgments,
  type SobgpCertificate,
  Source,
  type Steps,
  type StoreChanges,
  type StoredCertificate,
  type ViewChanges,
} from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { runSliced } from "../limits/run-sliced.ts";
import type { Ledger } from "./archive/ledger.ts";
import { Scribe } from "./archive/scribe.ts";
import { isCarried } from "./carried.ts";
import { FloodLog } from "./exchange/flood-log.ts";
import type { ConfiguredFiles } from "./files.ts";
import { inStages, type Newcomers } from "./newcomers/newcomers.ts";

/** The source of a certificate that is kept although its file has gone. Limits apply to it as to a neighbor. */
export const FORMER_FILE = "former file";

/** After this long a neighbor may have dropped a certificate that was of no use, and needs it again. */
const LONG_LAPSE_MS = 60_000;

export interface HoldingsEvents {
  /** At once, since routes already see it. */
  viewChanged(changes: ViewChanges): void;
  /** The flood log is up to date. `revived` are the slots of those that are valid again after a long lapse. */
  settled(changes: StoreChanges, revived: readonly number[]): Promise<void>;
}

export interface Occasion {
  readonly settingsChanged?: boolean;
  /** Nothing was stored and nobody is listening, so some can be judged while others are being checked. */
  readonly isCold?: boolean;
}

export class Holdings {
  readonly store: CertificateStore;
  readonly floodLog = new FloodLog();
  readonly scribe: Scribe;
  readonly #ledger: Ledger;
  readonly #events: HoldingsEvents;
  #turn: Promise<unknown> = Promise.resolve();
  #closed = false;

  constructor(store: CertificateStore, ledger: Ledger, log: Logger, events: HoldingsEvents) {
    this.store = store;
    this.scribe = new Scribe(ledger, log);
    this.#ledger = ledger;
    this.#events = events;
  }

  get folder(): string {
    return this.#ledger.folder;
  }

  /** Runs the work when nothing else is changing the store. All changes must be made in such work. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#turn.then(() => {
      if (this.#closed) throw new Error("the speaker is stopping");
      return work();
    });
    this.#turn = result.catch(() => {});
    return result;
  }

  /** Throws an ArchiveError, having changed nothing, if they cannot be stored. `settle` must follow. */
  async admit(candidates: readonly StoredCertificate[]): Promise<void> {
    if (candidates.length === 0) return;
    const checks = this.store.checkAhead(candidates);
    await this.scribe.write(candidates).finally(() => checks);
    await runSliced(inSlices(candidates, (candidate) => this.store.add(candidate)));
  }

  /** What the operator adds is kept whatever its status, also if a neighbor or a file had it first. */
  async addForOperator(certificates: readonly SobgpCertificate[]): Promise<StoredCertificate[]> {
    const { store } = this;
    const unique = new Map<string, StoredCertificate>();
    const entries = certificates.map((certificate) => {
      const id = certificateId(certificate);
      const entry =
        store.get(id) ?? unique.get(id) ?? CertificateStore.candidate(certificate, Source.Operator, id);
      unique.set(id, entry);
      return entry;
    });
    const isHeld = ({ id }: StoredCertificate): boolean => store.get(id) !== undefined;
    const adopted = [...unique.values()].filter(
      (entry) => isHeld(entry) && entry.receipt?.source !== Source.Operator,
    );
    if (adopted.length > 0) await this.scribe.write(adopted, Source.Operator);
    await this.admit([...unique.values()].filter((entry) => !isHeld(entry)));
    for (const entry of adopted) if (entry.source !== Source.File) store.setSource(entry, Source.Operator);
    await this.settle();
    return entries;
  }

  /**
   * At a start, and on a reload. What can be flooded outlives its file here, as it does at every neighbor.
   * A CRL or a lone Authcert is part of the configuration, and goes when it is taken out.
   * Returns how many valid ones have just lost their file.
   */
  async followFiles(
    files: ConfiguredFiles,
    newcomers: Newcomers,
    { settingsChanged, isCold }: Occasion,
  ): Promise<number> {
    const { store } = this;
    if (settingsChanged) await runSliced(store.configure(files.settings));
    const kept = await runSliced(this.#releaseFormerFiles(files));
    const candidates: StoredCertificate[] = [];
    const unwritten: StoredCertificate[] = [];
    await runSliced(
      inSlices(files.certificates, ([id, certificate]) => {
        const held = store.get(id);
        const entry = held ?? newcomers.get(id) ?? CertificateStore.candidate(certificate, Source.File, id);
        if (held === undefined) candidates.push(entry);
        else if (held.source !== Source.File) store.setSource(held, Source.File);
        if (entry.receipt === undefined && isCarried(certificate)) unwritten.push(entry);
      }),
    );
    await this.scribe.writeWhenPossible(unwritten);
    if (isCold) await this.#fillInStages(candidates, newcomers);
    else await newcomers.checked().then(() => this.#addChecked(candidates));
    await this.settle();
    return kept;
  }

  /** Undefined if it would not be held without its file. */
  sourceWithoutFile(entry: StoredCertificate): string | undefined {
    const source = entry.receipt?.source;
    return source === Source.File ? FORMER_FILE : source;
  }

  async settle(): Promise<StoreChanges> {
    // A certificate may have been issued since the last tick.
    this.store.setTime(Date.now());
    const changes = await runSliced(this.store.settle());
    const { view } = changes;
    if (view.blocks.length + view.ases.length > 0) this.#events.viewChanged(view);
    await this.#events.settled(changes, await runSliced(this.#follow(changes)));
    return changes;
  }

  /** For a few, while the store is being refilled: nobody is told of what is not yet the whole. */
  async settleQuietly(): Promise<void> {
    await runSliced(this.#follow(await runSliced(this.store.settleUnseen())));
  }

  /** After refilling in groups: an ASPolicycert must follow any policy that replaces what it revokes. */
  *offerAsPoliciesLast(): Steps<void> {
    yield* inSlices(this.store.entries(), ({ certificate, slot, floodable, depth }) => {
      if (certificate.kind !== "as-policycert" || !floodable) return;
      this.floodLog.forget(slot);
      this.floodLog.offer(certificate, slot, true, depth);
    });
  }

  /** `lastWork` has the last turn. */
  async close(lastWork: () => Promise<void>): Promise<void> {
    await this.inTurn(async () => {
      this.#closed = true;
      await lastWork().finally(() => this.#ledger.close());
    });
  }

  async #fillInStages(candidates: readonly StoredCertificate[], newcomers: Newcomers): Promise<void> {
    for (const [index, stage] of inStages(candidates).entries()) {
      await newcomers.checked(index);
      await this.#addChecked(stage);
      await this.settleQuietly();
      while (await this.scribe.catchUp());
    }
  }

  async #addChecked(candidates: readonly StoredCertificate[]): Promise<void> {
    // For those whose key came later in the files, or counts only under new settings.
    await this.store.checkAhead(candidates);
    await runSliced(inSlices(candidates, (candidate) => this.store.add(candidate)));
  }

  /** Returns how many of them stay in force. */
  *#releaseFormerFiles({ certificates }: ConfiguredFiles): Steps<number> {
    let kept = 0;
    yield* inSlices(this.store.entries(), (entry) => {
      if (entry.source !== Source.File || certificates.has(entry.id)) return;
      const source = this.sourceWithoutFile(entry);
      if (source === undefined) this.store.remove(entry);
      else this.store.setSource(entry, source);
      if (source !== undefined && entry.status === "valid") kept++;
    });
    return kept;
  }

  *#follow(changes: Judgments): Steps<number[]> {
    const { floodLog } = this;
    const revived: number[] = [];
    yield* this.scribe.follow(changes);
    yield* inSlices(changes.dropped, ({ slot }) => floodLog.forget(slot));
    yield* inSlices(changes.judged, ({ certificate, slot, floodable, status, depth }) => {
      if (!floodable || !isCarried(certificate)) floodLog.withdraw(slot);
      else if (floodLog.offer(certificate, slot, status === "valid", depth) > LONG_LAPSE_MS)
        revived.push(slot);
    });
    return revived;
  }
}
