// Decides which certificates count, and keeps the databases that routes are judged by (docs/trust.md).
// Below its limits the outcome depends only on the certificates, the settings and the time.
//
// Changes are gathered, and take effect in `settle`. Nothing may be changed while that is under way.
import { type Prefix, RowAllocator } from "@sobgp/bgp-wire";
import type { AuthorizedBlock, Link, SobgpView, ViewChanges } from "../databases/views.ts";
import { certificateId, type SobgpCertificate } from "../formats/certificate.ts";
import { inSlices, type Steps } from "../payloads/steps.ts";
import { EntityEntry, type Entry, entryFor, type StoredCertificate } from "./entry.ts";
import { type AuthcertEvidence, chainFor, chainFrom, evidenceFor } from "./evidence.ts";
import { IdMap } from "./id-map.ts";
import { Judge } from "./judge.ts";
import { memoOf, restoreMemo } from "./memo.ts";
import { Quotas } from "./retention/quotas.ts";
import { Spares } from "./retention/spares.ts";
import { Source, type StoreSettings } from "./settings.ts";
import { CheckAhead, isVerified } from "./signatures/check-ahead.ts";
import { type Verifier, verifyOnThreadPool } from "./signatures/verifier.ts";
import { Calendar } from "./trust/calendar.ts";
import { Rules } from "./trust/rules.ts";

export interface Judgments {
  /** Those held whose status may have changed. Of the valid ones, each comes after all that it rests on. */
  readonly judged: readonly StoredCertificate[];
  /** No longer held. Their slots are free from the next `add` on. */
  readonly dropped: readonly StoredCertificate[];
}

export interface StoreChanges extends Judgments {
  readonly view: ViewChanges;
}

/** Entitycerts from the anchors outward; ASPolicycerts last, since they may revoke what the others replace. */
function floodRank({ certificate: { kind }, depth }: StoredCertificate): number {
  if (kind === "entitycert") return depth;
  return kind === "as-policycert" ? 65 : 64;
}

export class CertificateStore {
  readonly view: SobgpView;
  readonly #entries = new IdMap<Entry>();
  readonly #slots = new RowAllocator();
  readonly #judge: Judge;
  readonly #calendar = new Calendar();
  readonly #quotas: Quotas;
  readonly #spares = new Spares();
  #dropped: StoredCertificate[] = [];

  /** A certificate that is not yet in any store. `memo` is what `memo()` gave in an earlier life. */
  static candidate(
    certificate: SobgpCertificate,
    source: string,
    id = certificateId(certificate),
    memo?: string,
  ): StoredCertificate {
    const entry = entryFor(certificate, id, source);
    if (memo !== undefined) restoreMemo(entry, memo);
    return entry;
  }

  /** With one character for each octet. Given back to `candidate`, it spares checking the signatures again. */
  static memo(certificate: StoredCertificate): string {
    return memoOf(certificate as Entry);
  }

  /** The anchors are only named by the settings. They must also be added, like any other certificate. */
  constructor(settings: StoreSettings, now: number) {
    this.#judge = new Judge(new Rules(settings), now);
    const { blocks, graph, keyring } = this.#judge;
    this.#quotas = new Quotas(keyring);
    this.view = {
      authorization: (prefix) => blocks.authorization(prefix),
      originators: (prefix) => blocks.originators(prefix),
      attachment: (asn, neighbor) => graph.attachment(asn, neighbor),
    };
  }

  get size(): number {
    return this.#entries.size;
  }

  /** It holds the present. From the first time until just before the second, `setTime` has no effect. */
  get steadySpan(): readonly [from: number, until: number] {
    return this.#calendar.quietSpan;
  }

  get(id: string): StoredCertificate | undefined {
    return this.#entries.get(id);
  }

  /** In no particular order. The store may change meanwhile. */
  entries(): IterableIterator<StoredCertificate> {
    return this.#entries.values();
  }

  blocks(): Iterable<AuthorizedBlock> {
    return this.#judge.blocks;
  }

  links(): Iterable<Link> {
    return this.#judge.graph;
  }

  /** The valid Entitycerts of an AS. */
  entitycertsOf(asn: number): StoredCertificate[] {
    return this.#judge.keyring.of(asn).filter(({ fault }) => fault === undefined);
  }

  /** The current one. It is not valid if its key has expired. */
  asPolicyOf(asn: number): StoredCertificate | undefined {
    return this.#judge.asPolicies.current(asn);
  }

  /** The valid Authcerts that name exactly this block, once for each certificate that carries them. */
  authcertsFor(block: Prefix): AuthcertEvidence[] {
    const { blocks, keyring } = this.#judge;
    return blocks.grantsOf(block).map((grant) => evidenceFor(grant, block, keyring));
  }

  /** The valid Entitycerts from the one that signed it to an anchor. Empty for an anchor, or if there are none. */
  chainOf(certificate: StoredCertificate): StoredCertificate[] {
    const entry = certificate as Entry;
    if (entry instanceof EntityEntry && entry.standing !== undefined) return chainFrom(entry.standing.issuer);
    const { signer } = entry.certificate;
    return signer === undefined ? [] : chainFor(entry.signature, signer, this.#judge.keyring);
  }

  /** Checks the signatures of candidates on the thread pool, so that `settle` need not. */
  async checkAhead(candidates: readonly StoredCertificate[]): Promise<void> {
    if ((candidates as readonly Entry[]).every(isVerified)) return;
    const checks = this.beginChecks(verifyOnThreadPool);
    for (const candidate of candidates) checks.add(candidate);
    await checks.flush();
  }

  /** The same, for candidates that come one by one. It changes nothing in the store. */
  beginChecks(verify: Verifier): CheckAhead {
    const { keyring } = this.#judge;
    return new CheckAhead(verify, {
      keysOf: (asn) => keyring.of(asn),
      isUsable: ({ certificate }) => keyring.rules.keyFault(certificate) === undefined,
    });
  }

  /** False if the store has it already. */
  add(candidate: StoredCertificate): boolean {
    const entry = candidate as Entry;
    if (this.#entries.has(entry.id)) return false;
    entry.slot = this.#slots.take();
    entry.isHeld = true;
    this.#entries.set(entry.id, entry);
    if (entry instanceof EntityEntry) this.#calendar.add(entry, this.#judge.web.now);
    this.#judge.add(entry);
    return true;
  }

  setSource(certificate: StoredCertificate, source: string): void {
    const entry = certificate as Entry;
    this.#spares.delete(entry);
    this.#quotas.release(entry);
    entry.source = source;
    this.#judge.reconsider(entry);
  }

  remove(certificate: StoredCertificate): void {
    const entry = certificate as Entry;
    if (!entry.isHeld) return;
    this.#entries.delete(entry.id);
    entry.isHeld = false;
    if (entry instanceof EntityEntry) this.#calendar.delete(entry);
    this.#spares.delete(entry);
    this.#quotas.release(entry);
    this.#judge.remove(entry);
    this.#dropped.push(entry);
  }

  *configure(settings: StoreSettings): Steps<void> {
    this.#judge.keyring.rules = new Rules(settings);
    this.#judge.web.listsChanged();
    yield* inSlices(this.#entries.values(), (entry) => this.#judge.reconsider(entry));
  }

  /** The time may go either way. Says whether there is anything to settle. */
  setTime(now: number): boolean {
    const { web } = this.#judge;
    const crossed = this.#calendar.crossed(web.now, now);
    web.now = now;
    for (const entry of crossed) web.reconsider(entry);
    return crossed.length > 0;
  }

  /** Tells it of time that has really passed, whatever the date says. Says whether there is anything to settle. */
  age(seconds: number): boolean {
    return this.#spares.age(seconds, this.#judge.keyring.rules.settings.limits);
  }

  *settle(): Steps<StoreChanges> {
    const judgments = yield* this.settleUnseen();
    // Last, so that the caller learns of the changes before any route is judged by them.
    return { ...judgments, view: yield* this.#judge.publish() };
  }

  /** The view stays as it is until the next `settle`. */
  *settleUnseen(): Steps<Judgments> {
    const judged = new Set<Entry>();
    // What is refused must lose its effect before the ones that it would replace are let go.
    do yield* this.#judge.evaluate(judged);
    while (yield* this.#refuseExcess(judged));
    while (yield* this.#dropUseless(judged)) yield* this.#judge.evaluate(judged);

    const ranks: StoredCertificate[][] = [];
    yield* inSlices(judged, (entry) => {
      if (!entry.isHeld) return;
      ranks[floodRank(entry)] ??= [];
      ranks[floodRank(entry)].push(entry);
    });
    const dropped = this.#dropped;
    this.#dropped = [];
    yield* inSlices(dropped, ({ slot }) => this.#slots.release(slot));
    return { judged: ([] as StoredCertificate[]).concat(...ranks.filter(Boolean)), dropped };
  }

  /** Says whether it refused any. */
  *#refuseExcess(judged: ReadonlySet<Entry>): Steps<boolean> {
    const before = this.#dropped.length;
    yield* inSlices(judged, (entry) => {
      if (!entry.isHeld || entry.worth !== "needed") return;
      const fault = this.#quotas.admit(entry);
      if (fault === undefined) {
        this.#spares.delete(entry);
        entry.proven = true;
      } else {
        for (const refused of this.#quotas.lostWith(entry)) {
          refused.fault = fault;
          this.remove(refused);
        }
      }
    });
    return this.#dropped.length > before;
  }

  *#dropUseless(judged: ReadonlySet<Entry>): Steps<boolean> {
    const before = this.#dropped.length;
    yield* inSlices(judged, (entry) => {
      if (!entry.isHeld || entry.source === Source.File) return;
      if (entry.worth === "obsolete") this.remove(entry);
      else if (entry.worth === "dormant") this.#spares.delete(entry);
      else if (entry.worth === "spare" && !entry.isLocal) this.#spares.add(entry);
    });
    yield* inSlices(this.#spares.overdue(this.#judge.keyring.rules.settings.limits), (entry) =>
      this.remove(entry),
    );
    return this.#dropped.length > before;
  }
}
