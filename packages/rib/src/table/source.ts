import { type Family, RowAllocator, withRoom } from "@sobgp/bgp-wire";
import type { Sender } from "../gate/settings.ts";
import { type Verdict, verdictById } from "../gate/verdict.ts";

/** A neighbor under one BGP identifier. Lists are sorted by these facts, so they never change. */
export interface Source {
  readonly neighbor: NeighborState;
  readonly routerId: number;
}

/** Numbers the sources that are in use, so that a typed array can refer to them. */
export class Sources {
  readonly #rows = new RowAllocator();
  readonly #numbers = new Map<Source, number>();
  readonly #sources: (Source | undefined)[] = [undefined];
  readonly #references: number[] = [0];

  get(number: number): Source | undefined {
    return this.#sources[number];
  }

  retain(source: Source): number {
    let number = this.#numbers.get(source);
    if (number === undefined) {
      number = this.#rows.take();
      this.#numbers.set(source, number);
      this.#sources[number] = source;
      this.#references[number] = 0;
    }
    this.#references[number]++;
    return number;
  }

  release(number: number): void {
    const source = this.#sources[number];
    if (--this.#references[number] > 0 || source === undefined) return;
    this.#numbers.delete(source);
    this.#sources[number] = undefined;
    this.#rows.release(number);
  }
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
  /** How many routes it has: all, those that are not waiting to be swept, and those that are not stale. */
  total = 0;
  kept = 0;
  fresh = 0;
  #byVerdict: Int32Array = new Int32Array(0);

  count(verdict: Verdict, epoch: number, change: number): void {
    this.total += change;
    if (epoch >= this.keepFrom) this.kept += change;
    if (epoch === this.epoch) this.fresh += change;
    if (verdict.id >= this.#byVerdict.length) this.#byVerdict = withRoom(this.#byVerdict, verdict.id + 1);
    this.#byVerdict[verdict.id] += change;
  }

  markStale(): void {
    this.epoch++;
    this.fresh = 0;
  }

  /** Returns whether that leaves anything to sweep. */
  dropStale(): boolean {
    const hadStale = this.kept > this.fresh;
    this.keepFrom = this.epoch;
    this.kept = this.fresh;
    return hadStale;
  }

  verdicts(): Map<Verdict, number> {
    const counts = new Map<Verdict, number>();
    this.#byVerdict.forEach((count, id) => {
      if (count > 0) counts.set(verdictById(id), count);
    });
    return counts;
  }
}
