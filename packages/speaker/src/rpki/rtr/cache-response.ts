import { type RtrAspa, RtrError, RtrErrorCode, type RtrPrefix } from "@sobgp/bgp-wire";
import { NO_VRPS, type Steps, VrpConflictError, VrpEdits, type VrpSet } from "@sobgp/sobgp-certs";

/** What a cache has told us. */
export interface CacheData {
  readonly vrps: VrpSet;
  /** By customer, and also by family where the cache keeps the two apart. */
  readonly aspas: ReadonlyMap<string, RtrAspa>;
}

export const NO_CACHE_DATA: CacheData = { vrps: NO_VRPS, aspas: new Map() };

/** An ASPA takes about as much memory as this many VRPs, besides its providers. */
const ASPA_WEIGHT = 10;

/** The records between a Cache Response and its End of Data, which take effect only together. */
export class CacheResponse {
  readonly session: number;
  readonly #base: CacheData;
  readonly #limit: number;
  readonly #vrps = new VrpEdits();
  #aspas: Map<string, RtrAspa> | undefined;
  #weight = 0;

  constructor(session: number, base: CacheData, limit: number) {
    this.session = session;
    this.#base = base;
    this.#limit = limit;
  }

  add(pdu: RtrPrefix | RtrAspa): void {
    this.#weight += pdu.type === "prefix" ? 1 : weightOf(pdu);
    // One update may withdraw everything and announce as much again.
    this.#checkLimit(this.#weight / 2);
    if (pdu.type === "prefix") this.#vrps.add(pdu, pdu.announce);
    else this.#addAspa(pdu);
  }

  /** Returns the base itself if the response was empty. */
  *finish(): Steps<CacheData> {
    if (this.#weight === 0) return this.#base;
    try {
      const vrps = yield* this.#vrps.applyTo(this.#base.vrps);
      const aspas = this.#aspas ?? this.#base.aspas;
      let weight = vrps.ipv4.count + vrps.ipv6.count;
      for (const aspa of aspas.values()) weight += weightOf(aspa);
      this.#checkLimit(weight);
      return { vrps, aspas };
    } catch (error) {
      if (!(error instanceof VrpConflictError)) throw error;
      const { duplicateAnnouncement, withdrawalOfUnknownRecord } = RtrErrorCode;
      throw new RtrError(error.announced ? duplicateAnnouncement : withdrawalOfUnknownRecord, error.message);
    }
  }

  #addAspa(pdu: RtrAspa): void {
    this.#aspas ??= new Map(this.#base.aspas);
    const key = `${pdu.customer} ${pdu.family}`;
    if (pdu.announce) this.#aspas.set(key, pdu);
    else if (!this.#aspas.delete(key)) {
      const problem = `the ASPA of AS${pdu.customer} is withdrawn, but was never announced`;
      throw new RtrError(RtrErrorCode.withdrawalOfUnknownRecord, problem);
    }
  }

  #checkLimit(weight: number): void {
    if (weight <= this.#limit) return;
    throw new RtrError(RtrErrorCode.internalError, `more than ${this.#limit} records (limits.vrpsPerSource)`);
  }
}

function weightOf(aspa: RtrAspa): number {
  return ASPA_WEIGHT + aspa.providers.length;
}
