import { EMPTY } from "../table/route-lists.ts";
import type { RouteTable } from "../table/route-table.ts";
import { CHUNK } from "./backlog.ts";
import type { Exporter } from "./exporter.ts";
import { SharedUpdates } from "./shared-updates.ts";
import { type Transition, Transitions } from "./transitions.ts";

/** The neighbors with one export profile, which share their encoded messages. */
export class ExportGroup {
  readonly exporter: Exporter;
  readonly #table: RouteTable;
  /** How many of its neighbors each AS has. */
  readonly #members = new Map<number, number>();
  /** The neighbors that are still being sent their first table. */
  #joining = 0;
  /** While several are, the chunks of the table that have been encoded and have not changed since. */
  readonly #dumps = new Map<number, { audience: ReadonlySet<number>; updates?: SharedUpdates }>();

  constructor(exporter: Exporter, table: RouteTable) {
    this.exporter = exporter;
    this.#table = table;
  }

  get isEmpty(): boolean {
    return this.#members.size === 0;
  }

  countMember(asn: number, change: 1 | -1): void {
    const count = (this.#members.get(asn) ?? 0) + change;
    if (count === 0) this.#members.delete(asn);
    else this.#members.set(asn, count);
  }

  countJoining(change: 1 | -1): void {
    this.#joining += change;
    if (this.#joining === 0) this.#dumps.clear();
  }

  /** Undefined if there is too much to encode at once. */
  encode(
    transitions: readonly Transition[],
    audience: ReadonlySet<number> | ReadonlyMap<number, unknown> = this.#members,
  ): SharedUpdates | undefined {
    const updates = new SharedUpdates(this.exporter, this.#table, transitions, audience);
    return updates.isComplete ? updates : undefined;
  }

  /** A chunk of the table for a neighbor that has none of it; undefined if sharing it would not pay. */
  dump(chunk: number, asn: number, configured: ReadonlySet<number>): SharedUpdates | undefined {
    const cached = this.#dumps.get(chunk);
    if (cached?.audience.has(asn)) return cached.updates;
    if (this.#joining < 2 || !configured.has(asn)) return undefined;
    const table = this.#table;
    const transitions = new Transitions();
    for (let row = chunk * CHUNK; row < Math.min((chunk + 1) * CHUNK, table.prefixes.end); row++) {
      if (table.published(row) !== EMPTY) transitions.add(row, EMPTY, table.published(row));
    }
    // Encoded for every configured AS, since more are likely to come up while these are served.
    const updates = this.encode(transitions.all, configured);
    this.#dumps.set(chunk, { audience: configured, updates });
    return updates;
  }

  forgetDumps(transitions: readonly Transition[]): void {
    if (this.#dumps.size === 0) return;
    for (const { rows } of transitions) for (const row of rows) this.#dumps.delete(Math.floor(row / CHUNK));
  }
}
