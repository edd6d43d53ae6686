import { type Family, withRoom } from "@sobgp/bgp-wire";
import type { Sender } from "../gate/settings.ts";
import { type Verdict, verdictById } from "../gate/verdict.ts";

/** A neighbor under one BGP identifier. Lists are sorted by these facts, so they never change. */
export interface Source {
  readonly id: number;
  readonly neighbor: NeighborState;
  readonly routerId: number;
}

/** What the tables keep for one neighbor. Its AS, relation and address stay the same for its life. */
export class NeighborState {
  /** Unique in its RIB; part of the path identifiers that we send. */
  readonly id: number;
  sender: Sender;
  /** The size of its attribute sets, which a limit can then bound. */
  attributeBytes = 0;
  readonly #ipv4 = new FamilyState();
  readonly #ipv6 = new FamilyState();

  constructor(id: number, sender: Sender) {
    this.id = id;
    this.sender = sender;
  }

  in(family: Family): FamilyState {
    return family === 4 ? this.#ipv4 : this.#ipv6;
  }
}

/**
 * Each route is stamped with the epoch in which it came. Starting a new epoch makes all of them stale
 * at once, with no walk; a sweep then removes those from before `keepFrom`.
 */
class FamilyState {
  epoch = 0;
  keepFrom = 0;
  total = 0;
  #byVerdict = new Int32Array(0);

  count(verdict: Verdict, change: number): void {
    this.total += change;
    this.#byVerdict = withRoom(this.#byVerdict, verdict.id + 1);
    this.#byVerdict[verdict.id] += change;
  }

  verdicts(): Map<Verdict, number> {
    const counts = new Map<Verdict, number>();
    this.#byVerdict.forEach((count, id) => {
      if (count > 0) counts.set(verdictById(id), count);
    });
    return counts;
  }
}
