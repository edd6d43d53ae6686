import { covers, type Prefix } from "@sobgp/bgp-wire";
import type { OriginValidity, RpkiView, ViewChanges } from "../databases/views.ts";
import { type AspaPayload, type BoaPayload, NO_PAYLOADS, type RpkiPayloads } from "./payloads.ts";
import { buildState, changesBetween, type RpkiState } from "./rpki-state.ts";
import { isPause, runToEnd, type Steps } from "./steps.ts";
import { asnAt, expiresAt, maxLengthAt, NEVER, tagAt, type Vrp, vrpAt } from "./vrp-rows.ts";
import { type Provenance, secondOf, tableFor, type VrpSet } from "./vrp-set.ts";
import { firstCovering, NO_ROW, type VrpTable } from "./vrp-table.ts";

/** A payload, with the name of the source that supplied it. */
export type Evidence<T> = T & Provenance & { readonly source: string };

/** How many payloads of one source count, and how many no longer do. */
export interface PayloadCounts {
  readonly vrps: number;
  readonly aspas: number;
  readonly boas: number;
  readonly expired: number;
}

/** The VRPs, ASPAs and BOAs of several named sources. One counts while any source has it unexpired. */
export class RpkiDatabase implements RpkiView {
  #state: RpkiState;

  constructor(sources: ReadonlyMap<string, RpkiPayloads> = new Map(), now = 0) {
    this.#state = runToEnd(buildState(new Map(sources), now));
  }

  /**
   * Replaces the sources and sets the time. Lookups get the old answers until the last step, and
   * the new ones after it. One update must end before the next begins.
   */
  *update(sources: ReadonlyMap<string, RpkiPayloads>, now: number): Steps<ViewChanges> {
    const next = yield* buildState(new Map(sources), now);
    const changes = yield* changesBetween(this.#state, next);
    this.#state = next;
    return changes;
  }

  /** False if an expiry lies between the last update and `now`, so that another is due. */
  isCurrent(now: number): boolean {
    const [from, until] = this.#state.steady;
    return secondOf(now) >= from && secondOf(now) <= until;
  }

  originValidity(prefix: Prefix, origin: number | undefined): OriginValidity {
    const { vrpSets, second } = this.#state;
    let validity: OriginValidity = "not-found";
    for (const set of vrpSets) {
      const table = tableFor(set, prefix);
      for (let row = firstCovering(table, prefix); row !== NO_ROW; row = table.enclosing[row]) {
        if (expiresAt(table, row) < second) continue;
        // A VRP for AS 0 covers routes, and matches none (RFC 6811 §2, RFC 7607 §2).
        if (asnAt(table, row) === origin && origin !== 0 && prefix.length <= maxLengthAt(table, row)) {
          return "valid";
        }
        validity = "invalid";
      }
    }
    return validity;
  }

  providers(customer: number): ReadonlySet<number> | undefined {
    return this.#state.providers.get(customer);
  }

  isBogonAs(asn: number): boolean {
    return this.#state.bogons.hasAs(asn);
  }

  isBogonPrefix(prefix: Prefix): boolean {
    return this.#state.bogons.hasPrefix(prefix);
  }

  /** Longest first. */
  vrpsCovering(prefix: Prefix): Evidence<Vrp>[] {
    const found: Evidence<Vrp>[] = [];
    for (const [source, { vrps }] of this.#state.sources) {
      const table = tableFor(vrps, prefix);
      for (let row = firstCovering(table, prefix); row !== NO_ROW; row = table.enclosing[row]) {
        if (expiresAt(table, row) >= this.#state.second) found.push(evidenceAt(source, vrps, table, row));
      }
    }
    return found.sort((a, b) => b.prefix.length - a.prefix.length || a.asn - b.asn);
  }

  aspasOf(customer: number): Evidence<AspaPayload>[] {
    return this.#live(({ aspas }) => aspas.filter((aspa) => aspa.customer === customer));
  }

  boasOfAs(asn: number): Evidence<BoaPayload>[] {
    return this.#live(({ boas }) =>
      boas.filter(({ asRanges }) => asRanges.some(([first, last]) => first <= asn && asn <= last)),
    );
  }

  boasCovering(prefix: Prefix): Evidence<BoaPayload>[] {
    return this.#live(({ boas }) =>
      boas.filter(({ prefixes }) => prefixes.some((block) => covers(block, prefix))),
    );
  }

  /** Visits the VRPs that counted at the first step: source by source, each in sorted order. */
  *visitVrps(visit: (vrp: Evidence<Vrp>) => void): Steps<void> {
    const { sources, second } = this.#state;
    for (const [source, { vrps }] of sources) {
      for (const table of [vrps.ipv4, vrps.ipv6]) {
        for (let row = 0; row < table.count; row++) {
          if (expiresAt(table, row) >= second) visit(evidenceAt(source, vrps, table, row));
          if (isPause(row)) yield;
        }
      }
    }
  }

  count(source: string): PayloadCounts {
    const { sources, second } = this.#state;
    const { vrps, aspas, boas } = sources.get(source) ?? NO_PAYLOADS;
    const isLive = ({ expires }: Provenance): boolean => secondOf(expires) >= second;
    const liveVrps = countLive(vrps.ipv4, second) + countLive(vrps.ipv6, second);
    const lapsedObjects = [...aspas, ...boas].filter((payload) => !isLive(payload));
    return {
      vrps: liveVrps,
      aspas: new Set(aspas.filter(isLive).map(({ customer }) => customer)).size,
      boas: boas.filter(isLive).length,
      expired: vrps.ipv4.count + vrps.ipv6.count - liveVrps + lapsedObjects.length,
    };
  }

  #live<T extends Provenance>(select: (payloads: RpkiPayloads) => T[]): Evidence<T>[] {
    return [...this.#state.sources].flatMap(([source, payloads]) =>
      select(payloads)
        .filter(({ expires }) => secondOf(expires) >= this.#state.second)
        .map((payload) => ({ ...payload, source })),
    );
  }
}

function evidenceAt(source: string, set: VrpSet, table: VrpTable, row: number): Evidence<Vrp> {
  const { prefix, maxLength, asn } = vrpAt(table, row);
  const expiry = expiresAt(table, row);
  const expires = expiry === NEVER ? undefined : expiry * 1000;
  return { prefix, maxLength, asn, expires, source, object: set.objects[tagAt(table, row)] };
}

function countLive(table: VrpTable, second: number): number {
  if (table.expiries.every((expiry) => expiry >= second)) return table.count;
  let live = 0;
  for (let row = 0; row < table.count; row++) if (expiresAt(table, row) >= second) live++;
  return live;
}
