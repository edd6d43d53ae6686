import type { Family, Prefix } from "@sobgp/bgp-wire";
import type { ViewChanges } from "@sobgp/sobgp-certs";
import { AdjRibIn } from "./adj-rib-in.ts";
import { AdjRibOut } from "./adj-rib-out.ts";
import { Engine } from "./engine.ts";
import type { Sink } from "./export/feed.ts";
import { Gate } from "./gate/gate.ts";
import type { GateSettings, Sender } from "./gate/settings.ts";
import type { HeldRoute } from "./held-route.ts";
import type { ExportProfile } from "./policy/export-policy.ts";
import type { BlackholeSettings } from "./policy/rewriter.ts";
import {
  type Match,
  type RouteQuery,
  routesFor,
  search,
  type VerdictChange,
  verdictChanges,
} from "./route-search.ts";
import { MAX_SLOTS } from "./table/route.ts";

export interface RibSettings {
  readonly gate: GateSettings;
  readonly blackhole?: BlackholeSettings;
  /** From one neighbor; at most 4,096. */
  readonly maxPathsPerPrefix?: number;
}

/**
 * The routes of a speaker. Incoming routes are judged and stored at once. All else (judging again,
 * sweeping, sending) is done by `step`, a little at a time; `wake` says when there is some to do.
 */
export class Rib {
  readonly #engine: Engine;
  #neighborCount = 0;

  constructor(settings: RibSettings, wake: () => void = () => {}) {
    this.#engine = new Engine(new Gate(settings.gate), MAX_SLOTS, wake);
    this.#apply(settings);
  }

  get gate(): Gate {
    return this.#engine.gate;
  }

  /** How much is stored. */
  get sizes(): { prefixes: Record<Family, number>; attributeSets: number; listEntries: number } {
    const { lists } = this.#engine;
    const prefixes = { 4: this.#engine.table(4).size, 6: this.#engine.table(6).size };
    return { prefixes, attributeSets: lists.sets.size, listEntries: lists.size };
  }

  /** Judges every route again under new settings, whose AS must be the same. */
  configure(settings: RibSettings): void {
    if (settings.gate.asn !== this.gate.settings.asn) throw new RangeError("a RIB cannot change its AS");
    this.#engine.gate = new Gate(settings.gate);
    this.#apply(settings);
    this.#engine.requestRejudge("all");
  }

  /** Call this after each change to the gate's views. */
  viewChanged(changes: ViewChanges): void {
    this.#engine.requestRejudge(changes);
  }

  /** Resolves once `step` has judged and swept all that was due when this was called. */
  judged(): Promise<void> {
    return new Promise((resolve) => this.#engine.afterWalks(resolve));
  }

  addNeighbor(sender: Sender): AdjRibIn {
    return new AdjRibIn(this.#engine, ++this.#neighborCount, sender);
  }

  /** Starts sending to a session. When its sink becomes writable again, call `step`. */
  subscribe(asn: number, profile: ExportProfile, sink: Sink): AdjRibOut {
    return new AdjRibOut(this.#engine, asn, profile, sink);
  }

  /**
   * Does a few milliseconds of work, and returns false if there was none. Without `mayPublish`,
   * changes keep gathering, so that a burst goes out as its result.
   */
  step(mayPublish = true): boolean {
    return this.#engine.step(mayPublish);
  }

  /** The routes for exactly this prefix, best first. */
  routes(prefix: Prefix, query?: RouteQuery): HeldRoute[] {
    return routesFor(this.#engine, prefix, query);
  }

  /** The prefixes that have matching routes, a slice at a time and in no particular order. */
  search(query: RouteQuery = {}): Generator<Match[]> {
    return search(this.#engine, query);
  }

  /** The routes that another gate would judge differently, a slice at a time. Changes nothing. */
  preview(
    gate: Gate,
    senderOf: (current: Sender) => Sender | undefined = (sender) => sender,
  ): Generator<VerdictChange[]> {
    return verdictChanges(this.#engine, gate, senderOf);
  }

  #apply({ gate, blackhole = {}, maxPathsPerPrefix = MAX_SLOTS }: RibSettings): void {
    this.#engine.maxPathsPerPrefix = Math.max(1, Math.min(maxPathsPerPrefix, MAX_SLOTS));
    const configuredAses = new Set(gate.neighbors.map(({ asn }) => asn));
    for (const publisher of this.#engine.publishers) {
      publisher.configuredAses = configuredAses;
      publisher.setBlackhole(blackhole);
    }
  }
}
