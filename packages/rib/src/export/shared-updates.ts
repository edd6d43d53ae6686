// Encode once, write many. A set of transitions becomes one buffer with what ANYONE is owed. An AS
// that is owed something else skips those parts of the buffer, and gets a few messages of its own.
import { ANYONE } from "../policy/steering.ts";
import type { Route } from "../table/route.ts";
import type { RouteTable } from "../table/route-table.ts";
import { type Budget, DeltaWriter } from "./delta-writer.ts";
import { type Delta, type Exporter, NO_DELTA } from "./exporter.ts";
import type { Transition } from "./transitions.ts";

/** Messages for one neighbor, and how many more routes it holds after them. */
export interface Delivery {
  readonly buffers: readonly Uint8Array[];
  readonly growth: number;
}

interface Exception {
  /** Start and end offsets, in turn, of what it skips. */
  readonly skipped: number[];
  skippedGrowth: number;
  readonly own: DeltaWriter;
}

/** A first guess at the size of the buffer, for each transition. */
const TYPICAL_UPDATE = 112;
const MAX_BYTES = 32 << 20;

export class SharedUpdates {
  /** The memory that the messages take. */
  readonly size: number;
  readonly #exporter: Exporter;
  readonly #table: RouteTable;
  readonly #budget: Budget = { bytes: MAX_BYTES };
  readonly #common: DeltaWriter;
  readonly #everything: Delivery;
  readonly #exceptions = new Map<number, Exception>();
  /** Those who skip what is being written. */
  #skipping: readonly Exception[] = [];

  /** Only the ASes in `audience` can be served from the result. */
  constructor(
    exporter: Exporter,
    table: RouteTable,
    transitions: readonly Transition[],
    audience: ReadonlySet<number> | ReadonlyMap<number, unknown>,
  ) {
    this.#exporter = exporter;
    this.#table = table;
    this.#common = new DeltaWriter(
      exporter,
      table.prefixes,
      ANYONE,
      transitions.length * TYPICAL_UPDATE,
      this.#budget,
    );
    let named: number[] = [];
    const name = (asn: number): boolean => {
      if (audience.has(asn) && !named.includes(asn)) named.push(asn);
      return false;
    };
    for (const transition of transitions) {
      if (!this.isComplete) break;
      named = [];
      this.#write(transition, name, named);
    }
    this.#skipFromHere([]);
    const bytes = this.#common.finish();
    this.#everything = { buffers: bytes.length > 0 ? [bytes] : [], growth: this.#common.growth };
    this.size = [...this.#exceptions.values()].reduce((size, { own }) => size + own.cut(), bytes.length);
  }

  /** False if the messages would take too much memory. Each neighbor must then catch up at its own pace. */
  get isComplete(): boolean {
    return this.#budget.bytes >= 0;
  }

  for(asn: number): Delivery {
    const exception = this.#exceptions.get(asn);
    if (exception === undefined) return this.#everything;
    const { skipped, skippedGrowth, own } = exception;
    const buffers: Uint8Array[] = [];
    for (const common of this.#everything.buffers) {
      for (let at = 0; at <= skipped.length; at += 2) {
        const start = at === 0 ? 0 : skipped[at - 1];
        const end = at === skipped.length ? common.length : skipped[at];
        if (end > start) buffers.push(common.subarray(start, end));
      }
    }
    if (own.cut() > 0) buffers.push(own.finish());
    return { buffers, growth: this.#everything.growth - skippedGrowth + own.growth };
  }

  #write(
    { before, after, rows }: Transition,
    name: (asn: number) => boolean,
    named: readonly number[],
  ): void {
    const exporter = this.#exporter;
    const { policy } = exporter;
    let old: readonly Route[] = this.#table.lists.read(before);
    let now: readonly Route[] = this.#table.lists.read(after);
    // With ADD-PATH each route stands alone, so those that stay can be left out.
    if (exporter.profile.addPath) [old, now] = [without(old, now), without(now, old)];
    const oldChoice = policy.choose(old, ANYONE);
    const newChoice = policy.choose(now, ANYONE);
    const common = exporter.delta(oldChoice, newChoice, ANYONE);
    policy.forEachException(old, oldChoice, name);
    policy.forEachException(now, newChoice, name);

    const skipping: Exception[] = [];
    for (const asn of named) {
      const delta = exporter.delta(policy.choose(old, asn), policy.choose(now, asn), asn);
      if (this.#sameMessages(common, delta, asn)) {
        if (delta.growth !== common.growth)
          this.#exception(asn).own.growth += (delta.growth - common.growth) * rows.length;
        continue;
      }
      const exception = this.#exception(asn);
      exception.own.write(delta, rows);
      exception.skippedGrowth += common.growth * rows.length;
      skipping.push(exception);
    }
    if (common === NO_DELTA) return;
    this.#skipFromHere(skipping);
    this.#common.write(common, rows);
  }

  #sameMessages(common: Delta, delta: Delta, asn: number): boolean {
    if (!sameItems(common.announced, delta.announced) || !sameItems(common.withdrawn, delta.withdrawn))
      return false;
    return delta.announced.every((route) => {
      const steering = this.#exporter.policy.steering(route);
      return steering?.prepends(asn) === steering?.prepends(ANYONE);
    });
  }

  #skipFromHere(skipping: readonly Exception[]): void {
    if (sameItems(skipping, this.#skipping)) return;
    const offset = this.#common.cut();
    for (const { skipped } of this.#skipping) skipped.push(offset);
    for (const { skipped } of skipping) {
      if (skipped.at(-1) === offset) skipped.pop();
      else skipped.push(offset);
    }
    this.#skipping = skipping;
  }

  #exception(asn: number): Exception {
    let exception = this.#exceptions.get(asn);
    if (exception === undefined) {
      exception = {
        skipped: [],
        skippedGrowth: 0,
        own: new DeltaWriter(this.#exporter, this.#table.prefixes, asn, 512, this.#budget),
      };
      this.#exceptions.set(asn, exception);
    }
    return exception;
  }
}

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

function without(routes: readonly Route[], others: readonly Route[]): Route[] {
  const byId = new Map(others.map((route) => [route.outgoingPathId, route]));
  return routes.filter((route) => {
    const other = byId.get(route.outgoingPathId);
    return other?.set !== route.set || other.verdict !== route.verdict;
  });
}
