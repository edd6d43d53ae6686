// Which Entitycerts count (§3.4.1). A standing at one depth rests only on standings at smaller ones, so
// working outward from the anchors gives one answer in any order of arrival, and no cycle supports itself.
// Only certificates whose issuer, revocation or date has changed are looked at again.
import { inSlices, type Steps } from "../../payloads/steps.ts";
import type { EntityEntry } from "../entry.ts";
import { Issued } from "../issued.ts";
import { type Fault, invalid } from "../verdict.ts";
import { isLive, type Keyring } from "./keyring.ts";
import type { Revocations } from "./revocations.ts";
import { dateFault } from "./rules.ts";
import { exceeds, type Standing, sameStanding, standingOf, subsumes } from "./standing.ts";

/** Standings of which none subsumes another multiply with each depth, if an issuer sets out to make them. */
const MAX_STANDINGS = 8;

export interface TrustChanges {
  readonly judged: ReadonlySet<EntityEntry>;
  /** The ASes whose keys have changed. */
  readonly rekeyed: ReadonlySet<number>;
}

export class WebOfTrust {
  now: number;
  readonly #keyring: Keyring;
  readonly #revocations: Revocations;
  readonly #byIssuer = new Issued<EntityEntry, bigint>();
  #stale = new Set<EntityEntry>();
  #rekeyed = new Set<number>();
  /** Issuers whose CRLs must be read again. */
  readonly #staleLists = new Set<number>();
  /** Of all the standings that there have been. */
  #deepest = 0;

  constructor(keyring: Keyring, revocations: Revocations, now: number) {
    this.#keyring = keyring;
    this.#revocations = revocations;
    this.now = now;
  }

  add(entry: EntityEntry): void {
    const { signer, serial } = entry.certificate;
    if (!this.#byIssuer.has(signer)) this.#staleLists.add(signer);
    this.#byIssuer.add(signer, serial, entry);
    this.#stale.add(entry);
  }

  remove(entry: EntityEntry): void {
    const { signer, serial } = entry.certificate;
    this.#byIssuer.delete(signer, serial, entry);
    if (!this.#byIssuer.has(signer)) this.#revocations.forget(signer);
    if (entry.standings.length > 0) this.#setStandings(entry, []);
    this.#stale.delete(entry);
  }

  reconsider(entry: EntityEntry): void {
    this.#stale.add(entry);
  }

  /** Without an AS, those of all. */
  listsChanged(issuer?: number): void {
    for (const asn of issuer === undefined ? this.#byIssuer.signers() : [issuer]) {
      if (this.#byIssuer.has(asn)) this.#staleLists.add(asn);
    }
  }

  *settle(): Steps<TrustChanges> {
    const { maxDepth } = this.#keyring.rules.settings;
    for (let depth = 0; depth <= Math.min(maxDepth, this.#deepest + 1); depth++) {
      for (const issuer of this.#staleLists) {
        yield* this.#readLists(issuer, depth);
      }
      let count = 0;
      for (const entry of this.#stale) {
        const unchecked = entry.signature.keyId === undefined;
        this.#place(entry, depth, maxDepth);
        if (unchecked || ++count % 256 === 0) yield;
      }
    }
    yield* inSlices(this.#rekeyed, (asn) => {
      // An expired certificate is spare once another one holds its key.
      for (const entry of this.#keyring.of(asn)) this.#stale.add(entry);
    });
    let count = 0;
    for (const entry of this.#stale) {
      this.#judge(entry);
      if (entry.fault !== undefined || ++count % 256 === 0) yield;
    }
    const changes = { judged: this.#stale, rekeyed: this.#rekeyed };
    this.#stale = new Set();
    this.#rekeyed = new Set();
    this.#staleLists.clear();
    return changes;
  }

  *#readLists(issuer: number, depth: number): Steps<void> {
    yield;
    for (const serial of yield* this.#revocations.refresh(issuer, depth)) {
      for (const entry of this.#byIssuer.withSerial(issuer, serial)) this.#stale.add(entry);
    }
  }

  /** Replaces the entry's standings at that depth. Deeper ones wait for their turn. */
  #place(entry: EntityEntry, depth: number, maxDepth: number): void {
    const before = entry.standings;
    const found = this.#standingsAt(entry, depth);
    if (found === undefined && !before.some((old) => old.depth === depth || old.depth > maxDepth)) return;
    const after = before.filter((old) => old.depth < depth);
    for (const standing of found ?? []) {
      if (after.length < MAX_STANDINGS && !after.some((other) => subsumes(other, standing)))
        after.push(standing);
    }
    const all = after.concat(before.filter((old) => old.depth > depth && old.depth <= maxDepth));
    if (
      all.length !== before.length ||
      all.some((standing, index) => !sameStanding(standing, before[index]))
    ) {
      this.#setStandings(entry, all);
    }
  }

  #standingsAt(entry: EntityEntry, depth: number): Standing[] | undefined {
    const { certificate } = entry;
    const { rules } = this.#keyring;
    const live = this.now <= certificate.notAfter;
    if (this.now < certificate.notBefore || (depth === 0) !== rules.isAnchor(entry)) return undefined;
    if (rules.keyFault(certificate) !== undefined) return undefined;
    if (depth === 0) return [standingOf(certificate, live)];
    let found: Standing[] | undefined;
    for (const issuer of this.#keyring.signersOf(entry.signature, certificate.signer)) {
      for (const above of issuer.standings) {
        if (above.depth >= depth) break;
        // Revoked nearer to the anchors, it cannot come back by a longer way.
        if (this.#isRevoked(entry, above)) return undefined;
        if (above.depth < depth - 1 || this.#refusal(entry, issuer, above) !== undefined) continue;
        const standing = standingOf(certificate, live, issuer, above);
        if (standing.live || entry.isRemembered) found = [...(found ?? []), standing];
      }
    }
    return found?.sort((a, b) => Number(b.live) - Number(a.live));
  }

  #isRevoked({ certificate }: EntityEntry, above: Standing): boolean {
    return this.#revocations.has(certificate.signer, above.depth + 1, certificate.serial);
  }

  #refusal({ certificate }: EntityEntry, issuer: EntityEntry, above: Standing): Fault | undefined {
    return (
      this.#keyring.rules.protectionFault(certificate, above.depth) ?? exceeds(certificate, issuer, above)
    );
  }

  #setStandings(entry: EntityEntry, standings: readonly Standing[]): void {
    const { subject } = entry.certificate;
    if (standings.length === 0) this.#keyring.delete(subject, entry);
    else if (entry.standings.length === 0) this.#keyring.add(subject, entry);
    entry.standings = standings;
    this.#deepest = Math.max(this.#deepest, standings.at(-1)?.depth ?? 0);
    this.#rekeyed.add(subject);
    this.listsChanged(subject);
    this.#byIssuer.collect(subject, this.#stale);
  }

  #judge(entry: EntityEntry): void {
    entry.fault = isLive(entry) ? undefined : this.#explain(entry);
    if (entry.fault === undefined || entry.fault.code === "not-yet-valid") {
      entry.worth = "needed";
      return;
    }
    const outlives = (other: EntityEntry): boolean =>
      other.keyId === entry.keyId &&
      (isLive(other) || other.certificate.notAfter > entry.certificate.notAfter);
    const isLastOfItsKey =
      entry.standings.length > 0 && !this.#keyring.of(entry.certificate.subject).some(outlives);
    entry.worth = isLastOfItsKey ? "needed" : "spare";
  }

  /** For one with no live standing. It is said to be not yet valid only if nothing else is wrong. */
  #explain(entry: EntityEntry): Fault {
    const { certificate, signature } = entry;
    const { signer, subject, serial } = certificate;
    const { rules } = this.#keyring;
    const dates = dateFault(certificate, this.now);
    const own =
      rules.keyFault(certificate) ?? (dates?.code === "expired" || rules.isAnchor(entry) ? dates : undefined);
    if (own !== undefined) return own;
    const unsigned = this.#keyring.fault(signature, signer);
    if (unsigned !== undefined) {
      const vouchesForItself = signer === subject && signature.isByOneOf([entry]);
      return vouchesForItself
        ? invalid("not-an-anchor", "it is self-signed, and not a trust anchor")
        : unsigned;
    }
    const ways = this.#keyring
      .signersOf(signature, signer)
      .flatMap((issuer) => issuer.standings.map((above) => ({ issuer, above })));
    if (ways.some(({ above }) => this.#isRevoked(entry, above))) {
      return invalid("revoked", `serial ${serial} is on the CRL of AS${signer}`);
    }
    const { maxDepth } = rules.settings;
    const tooDeep = invalid("too-deep", `it is more than ${maxDepth} below a trust anchor (sobgp.maxDepth)`);
    const faults = ways
      .filter(({ above }) => above.live)
      .map(
        ({ issuer, above }) =>
          this.#refusal(entry, issuer, above) ?? (above.depth < maxDepth ? dates : tooDeep),
      );
    return faults.find((fault) => fault?.status === "pending") ?? faults[0] ?? tooDeep;
  }
}
