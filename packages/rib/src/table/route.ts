import type { NextHop, PathAttributes } from "@sobgp/bgp-wire";
import { Handling, type Verdict } from "../gate/verdict.ts";
import type { AttributeSets } from "./attribute-sets.ts";
import type { Source } from "./source.ts";

const NEIGHBOR_ID_BITS = 20;
/** What is left of a path identifier once it names the neighbor. */
export const MAX_SLOTS: number = 2 ** (32 - NEIGHBOR_ID_BITS);

/** One entry of a route list, read out for a moment's work. The tables keep no such objects. */
export class Route {
  readonly sets: AttributeSets;
  readonly set: number;
  readonly source: Source;
  readonly verdict: Verdict;
  /** The path identifier that it came with (RFC 7911). */
  readonly pathId: number;
  /** Tells it from its neighbor's other routes for the prefix, whatever identifiers they came with. */
  readonly slot: number;
  readonly epoch: number;
  /** The list that it was read from the front of, or 0 if it is new. */
  readonly node: number;

  constructor(
    sets: AttributeSets,
    set: number,
    verdict: Verdict,
    pathId: number,
    slot: number,
    epoch: number,
    node = 0,
  ) {
    this.sets = sets;
    this.set = set;
    this.source = sets.source(set);
    this.verdict = verdict;
    this.pathId = pathId;
    this.slot = slot;
    this.epoch = epoch;
    this.node = node;
  }

  get attributes(): PathAttributes {
    return this.sets.attributes(this.set);
  }

  get nextHop(): NextHop {
    return this.sets.nextHop(this.set);
  }

  /** RFC 8326 §4.1. */
  get localPref(): number {
    return this.has(Handling.Draining) ? 0 : this.sets.localPref(this.set);
  }

  get med(): number {
    return this.has(Handling.WithoutMed) ? 0 : this.sets.med(this.set);
  }

  /** The identifier that we send it with: unique for the prefix, and kept when the route is replaced. */
  get outgoingPathId(): number {
    return ((this.slot << NEIGHBOR_ID_BITS) | this.source.neighbor.id) >>> 0;
  }

  has(handling: number): boolean {
    return (this.verdict.handling & handling) !== 0;
  }

  judged(verdict: Verdict): Route {
    return new Route(this.sets, this.set, verdict, this.pathId, this.slot, this.epoch);
  }
}
