// What one neighbor is still owed. However slowly it reads, that is two positions and a bit for each certificate.
import type { FloodLog, Offer } from "./flood-log.ts";
import { SlotSet } from "./slot-set.ts";

export class Outbox {
  /** The certificates that have crossed this session, in either direction. */
  readonly crossed = new SlotSet();
  readonly #log: FloodLog;
  #issuers: Iterator<Offer> | undefined;
  #position = 0;

  constructor(log: FloodLog) {
    this.#log = log;
    this.#issuers = log.entitycerts().values();
  }

  get isEmpty(): boolean {
    return this.#issuers === undefined && this.#position === this.#log.end;
  }

  /** The next offer that the neighbor lacks. */
  next(): Offer | undefined {
    for (let offer = this.#advance(); offer !== undefined; offer = this.#advance()) {
      if (!this.crossed.has(offer.slot)) return offer;
    }
    return undefined;
  }

  #advance(): Offer | undefined {
    while (this.#issuers !== undefined) {
      const { done, value } = this.#issuers.next();
      if (done) this.#issuers = undefined;
      else if (this.#log.stands(value)) return value;
    }
    const offer = this.#log.after(this.#position);
    this.#position = offer?.position ?? this.#log.end;
    return offer;
  }
}
