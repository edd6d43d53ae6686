// Holds the tables and shares out the time among everything that is not an incoming UPDATE.
import type { Family, Prefix } from "@sobgp/bgp-wire";
import type { ViewChanges } from "@sobgp/sobgp-certs";
import { CHUNK } from "./export/backlog.ts";
import type { Feed } from "./export/feed.ts";
import { Publisher } from "./export/publisher.ts";
import type { Gate } from "./gate/gate.ts";
import { RouteLists } from "./table/route-lists.ts";
import { RouteTable } from "./table/route-table.ts";
import { rejudge, sweep, type Walk } from "./table/walks.ts";

/** Past this many changed blocks and ASes, judging everything is cheaper than keeping track. */
const MAX_TRACKED_CHANGES = 100_000;

interface PendingChanges extends ViewChanges {
  readonly blocks: Prefix[];
  readonly ases: number[];
  readonly asRanges: (readonly [number, number])[];
}

export class Engine {
  gate: Gate;
  maxPathsPerPrefix: number;
  readonly lists = new RouteLists();
  readonly publishers: readonly [Publisher, Publisher];
  /** Asks the owner to call `step` until it returns false. */
  readonly wake: () => void;
  #walk: Walk | undefined;
  #toRejudge: PendingChanges | "all" | undefined;
  readonly #toSweep = new Set<RouteTable>();
  readonly #afterWalks: (() => void)[] = [];
  /** The feeds that have yet to take their turn in this round. */
  #round: Feed[] = [];

  constructor(gate: Gate, maxPathsPerPrefix: number, wake: () => void) {
    this.gate = gate;
    this.maxPathsPerPrefix = maxPathsPerPrefix;
    this.wake = wake;
    const publisher = (family: Family): Publisher =>
      new Publisher(new RouteTable(family, this.lists), gate.settings.asn);
    this.publishers = [publisher(4), publisher(6)];
  }

  publisher(family: Family): Publisher {
    return this.publishers[family === 4 ? 0 : 1];
  }

  table(family: Family): RouteTable {
    return this.publisher(family).table;
  }

  requestSweep(family: Family): void {
    this.#toSweep.add(this.table(family));
    this.wake();
  }

  requestRejudge(changes: ViewChanges | "all"): void {
    this.#toRejudge = merged(this.#toRejudge, changes);
    this.wake();
  }

  afterWalks(callback: () => void): void {
    this.#afterWalks.push(callback);
    this.wake();
  }

  close(family: Family, feed: Feed): void {
    this.publisher(family).close(feed);
    this.#round = this.#round.filter((other) => other !== feed);
    this.wake();
  }

  /** A round is a slice of a walk, a batch of changes, and a turn for each feed that can take something. */
  step(mayPublish: boolean): boolean {
    const feed = this.#round.pop();
    if (feed !== undefined) {
      feed.deliver();
      return true;
    }
    let worked = this.#advanceWalk();
    for (const publisher of this.publishers) {
      // A walk fills the queue in small slices, which are cheaper to send together.
      const isWorthIt = this.#walk === undefined || publisher.table.queueLength >= CHUNK;
      if (mayPublish && isWorthIt && publisher.isWanted) {
        publisher.publish();
        worked = true;
      }
      for (const each of publisher.feeds) if (each.isDue) this.#round.push(each);
    }
    return worked || this.#round.length > 0;
  }

  #advanceWalk(): boolean {
    const isWanted = this.#toRejudge !== undefined || this.#toSweep.size > 0 || this.#afterWalks.length > 0;
    if (this.#walk === undefined && isWanted) this.#walk = this.#pendingWalks();
    if (this.#walk === undefined) return false;
    if (this.#walk.next().done) this.#walk = undefined;
    return true;
  }

  /** What is asked for while these run waits for the next time. */
  *#pendingWalks(): Walk {
    const tables = [...this.#toSweep];
    const changes = this.#toRejudge;
    const callbacks = this.#afterWalks.splice(0);
    this.#toSweep.clear();
    this.#toRejudge = undefined;
    if (changes) yield* rejudge({ 4: this.table(4), 6: this.table(6) }, () => this.gate, changes);
    for (const table of tables) yield* sweep(table);
    for (const callback of callbacks) callback();
  }
}

function merged(
  pending: PendingChanges | "all" | undefined,
  changes: ViewChanges | "all",
): PendingChanges | "all" {
  if (pending === "all" || changes === "all") return "all";
  const all = pending ?? { blocks: [], ases: [], asRanges: [] };
  const sizeOf = ({ blocks, ases, asRanges = [] }: ViewChanges): number =>
    blocks.length + ases.length + 1000 * asRanges.length;
  if (sizeOf(all) + sizeOf(changes) > MAX_TRACKED_CHANGES) return "all";
  for (const block of changes.blocks) all.blocks.push(block);
  for (const asn of changes.ases) all.ases.push(asn);
  all.asRanges.push(...(changes.asRanges ?? []));
  return all;
}
