// The certificates that are to be passed on, in the order in which they became so. That order puts an
// issuer before what it signed, and a replacement before the list that revokes what it replaces.
// Each neighbor's queue is only a position in this log, and what is withdrawn meanwhile is never sent.
import type { CarriedCertificate } from "../carried.ts";

export interface Offer {
  readonly certificate: CarriedCertificate;
  /** A small number that no other held certificate has. */
  readonly slot: number;
  /** False for a PrefixPolicycert that is passed on only because it discards another. */
  readonly valid: boolean;
  /** How far an Entitycert is below its anchor. */
  readonly depth: number;
  /** Rises with each offer. */
  readonly position: number;
}

export class FloodLog {
  #positions: number[] = [];
  /** Beside `#positions`; undefined where an offer was withdrawn. */
  #offers: (Offer | undefined)[] = [];
  readonly #bySlot: (Offer | undefined)[] = [];
  /** By slot, for those that are still held. */
  readonly #withdrawnAt = new Map<number, number>();
  #withdrawn = 0;
  #end = 0;
  #entitycerts: Offer[] | undefined;

  /** The position of the latest offer. */
  get end(): number {
    return this.#end;
  }

  /** Returns for how many milliseconds it had been withdrawn, if it had. */
  offer(certificate: CarriedCertificate, slot: number, valid: boolean, depth: number): number {
    const earlier = this.#bySlot[slot];
    if (earlier?.valid === valid && earlier.depth === depth) return 0;
    const withdrawnAt = this.#withdrawnAt.get(slot);
    this.forget(slot);
    const offer = { certificate, slot, valid, depth, position: ++this.#end };
    this.#positions.push(offer.position);
    this.#offers.push(offer);
    this.#bySlot[slot] = offer;
    if (certificate.kind === "entitycert") this.#entitycerts = undefined;
    return withdrawnAt === undefined ? 0 : performance.now() - withdrawnAt;
  }

  /** It may be offered again. */
  withdraw(slot: number): void {
    if (this.#bySlot[slot] === undefined) return;
    this.forget(slot);
    this.#withdrawnAt.set(slot, performance.now());
  }

  forget(slot: number): void {
    this.#withdrawnAt.delete(slot);
    const offer = this.#bySlot[slot];
    if (offer === undefined) return;
    this.#bySlot[slot] = undefined;
    this.#offers[this.#indexAfter(offer.position - 1)] = undefined;
    if (++this.#withdrawn * 2 <= this.#offers.length) return;
    const standing = this.#offers.filter((other) => other !== undefined);
    this.#offers = standing;
    this.#positions = standing.map(({ position }) => position);
    this.#withdrawn = 0;
  }

  stands(offer: Offer): boolean {
    return this.#bySlot[offer.slot] === offer;
  }

  /** The first offer past that position. */
  after(position: number): Offer | undefined {
    const offers = this.#offers;
    let index = this.#indexAfter(position);
    while (index < offers.length && offers[index] === undefined) index++;
    return offers[index];
  }

  /**
   * The Entitycerts from the anchors outward. The log's own order will not do, because an issuer that
   * was renewed is younger than its subjects. Some may have been withdrawn since.
   */
  entitycerts(): readonly Offer[] {
    this.#entitycerts ??= this.#offers
      .filter((offer): offer is Offer => offer?.certificate.kind === "entitycert")
      .sort((a, b) => a.depth - b.depth);
    return this.#entitycerts;
  }

  #indexAfter(position: number): number {
    const positions = this.#positions;
    let low = 0;
    for (let high = positions.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (positions[middle] <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
