// What a table of routes shows of one AS.
import { comparePrefixes, covers, formatPrefix, type Prefix, PrefixMap } from "@sobgp/bgp-wire";
import { SET_HOP } from "@sobgp/rib";
import { asName } from "../explain/words.ts";

/** An AS with this many times our neighbors is unlikely to peer with us. */
const MUCH_BIGGER = 4;

export interface SuggestedBlock {
  readonly prefix: string;
  /** The longest prefix that the AS announces in it. */
  readonly maxLength: number;
  /** Routes inside it from other origins, which an Authcert for the block alone would make invalid. */
  readonly otherOrigins: readonly { readonly prefix: string; readonly asn: number }[];
}

export interface SuggestedNeighbor {
  readonly asn: number;
  /** Paths show that a link exists, but never what was agreed over it. */
  readonly guess: "transit" | "non-transit";
  readonly because: string;
  /** How many routes crossed the link. */
  readonly routes: number;
}

export interface Suggestion {
  readonly asn: number;
  readonly routesRead: number;
  readonly blocks: readonly SuggestedBlock[];
  readonly neighbors: readonly SuggestedNeighbor[];
}

interface Sighting {
  routes: number;
  /** Whether the neighbor took routes from the AS, or only gave it some. */
  receives: boolean;
  /** Whether it brought them to us on a session that carries only customers' routes. */
  carriesUphill: boolean;
  /** The ASes that those routes went on to. */
  readonly onward: Set<number>;
}

export class Survey {
  readonly asn: number;
  readonly #origins = new PrefixMap<number[]>();
  readonly #adjacent = new Map<number, Set<number>>();
  readonly #sightings = new Map<number, Sighting>();
  routesRead = 0;

  constructor(asn: number) {
    this.asn = asn;
  }

  /** `hops` has no prepends. `isUphill` says that the sender owes us only its customers' routes. */
  add(prefix: Prefix, hops: readonly number[], isUphill: boolean): void {
    this.routesRead++;
    const origin = hops.at(-1) ?? SET_HOP;
    const origins = this.#origins.get(prefix) ?? [];
    // A default route is no claim to hold all addresses.
    if (origin !== SET_HOP && prefix.length > 0 && !origins.includes(origin))
      this.#origins.set(prefix, [...origins, origin]);
    for (let at = 1; at < hops.length; at++) {
      const [to, from] = [hops[at - 1], hops[at]];
      if (to === SET_HOP || from === SET_HOP) continue;
      this.#neighborsOf(to).add(from);
      this.#neighborsOf(from).add(to);
      if (to === this.asn) this.#sight(from);
      if (from !== this.asn) continue;
      const sighting = this.#sight(to);
      sighting.receives = true;
      sighting.carriesUphill ||= isUphill;
      for (const further of hops.slice(0, at - 1)) sighting.onward.add(further);
    }
  }

  suggestion(): Suggestion {
    const neighbors = [...this.#sightings].map(([asn, sighting]) => ({
      asn,
      ...this.#guess(asn, sighting),
      routes: sighting.routes,
    }));
    return {
      asn: this.asn,
      routesRead: this.routesRead,
      blocks: this.#blocks(),
      neighbors: neighbors.sort((a, b) => a.asn - b.asn),
    };
  }

  /** A route climbs to the biggest AS of its path, and every step on the way up is to a provider. */
  #guess(
    asn: number,
    { receives, carriesUphill, onward }: Sighting,
  ): Pick<SuggestedNeighbor, "guess" | "because"> {
    if (!receives)
      return { guess: "non-transit", because: "it was seen only behind this AS, as a customer or peer is" };
    if (carriesUphill)
      return { guess: "transit", because: "it announces this AS's routes as it would a customer's" };
    const size = (each: number): number => this.#neighborsOf(each).size;
    const bigger = [...onward].find((further) => size(further) > Math.max(size(asn), size(this.asn)));
    if (bigger !== undefined) {
      return { guess: "transit", because: `it carries this AS's routes on to the bigger ${asName(bigger)}` };
    }
    return size(asn) >= MUCH_BIGGER * size(this.asn)
      ? {
          guess: "transit",
          because: `it has ${size(asn)} neighbors against ${size(this.asn)}, though it may be a peer`,
        }
      : { guess: "non-transit", because: "it was not seen to carry this AS's routes to a bigger one" };
  }

  #blocks(): SuggestedBlock[] {
    const blocks: { prefix: Prefix; maxLength: number; otherOrigins: { prefix: string; asn: number }[] }[] =
      [];
    for (const [prefix, origins] of [...this.#origins].sort(([a], [b]) => comparePrefixes(a, b))) {
      const isOwn = origins.includes(this.asn);
      let block = blocks.at(-1);
      if (!block || !covers(block.prefix, prefix)) {
        if (!isOwn) continue;
        block = { prefix, maxLength: prefix.length, otherOrigins: [] };
        blocks.push(block);
      }
      if (isOwn) block.maxLength = Math.max(block.maxLength, prefix.length);
      for (const asn of origins)
        if (asn !== this.asn) block.otherOrigins.push({ prefix: formatPrefix(prefix), asn });
    }
    return blocks.map((block) => ({ ...block, prefix: formatPrefix(block.prefix) }));
  }

  #neighborsOf(asn: number): Set<number> {
    let neighbors = this.#adjacent.get(asn);
    if (!neighbors) {
      neighbors = new Set();
      this.#adjacent.set(asn, neighbors);
    }
    return neighbors;
  }

  #sight(asn: number): Sighting {
    const sighting = this.#sightings.get(asn) ?? {
      routes: 0,
      receives: false,
      carriesUphill: false,
      onward: new Set(),
    };
    this.#sightings.set(asn, sighting);
    sighting.routes++;
    return sighting;
  }
}
