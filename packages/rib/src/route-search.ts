// Reading the table. A search is a generator that yields after each slice, and holds nothing between
// slices, so its caller may take as long as it likes.
import { covers, FAMILIES, type Family, type Prefix } from "@sobgp/bgp-wire";
import type { Engine } from "./engine.ts";
import type { Gate } from "./gate/gate.ts";
import type { Sender } from "./gate/settings.ts";
import type { Verdict } from "./gate/verdict.ts";
import { type HeldRoute, heldRoutes } from "./held-route.ts";
import type { Route } from "./table/route.ts";
import { EMPTY } from "./table/route-lists.ts";
import type { RouteTable } from "./table/route-table.ts";
import { judgeWith } from "./table/walks.ts";

/** All that is given must hold. */
export interface RouteQuery {
  readonly family?: Family;
  /** Equal to or inside this block. */
  readonly within?: Prefix;
  readonly neighborId?: number;
  /** Anywhere in the path. */
  readonly asn?: number;
  readonly verdict?: (verdict: Verdict) => boolean;
}

/** A prefix that has matching routes. `Rib.routes` gives them. */
export interface Match {
  readonly prefix: Prefix;
  readonly count: number;
}

/** A route whose verdict would be another under other rules. */
export interface VerdictChange {
  readonly route: HeldRoute;
  readonly verdict: Verdict;
}

const SLICE = 4096;

export function routesFor(engine: Engine, prefix: Prefix, query: RouteQuery = {}): HeldRoute[] {
  const table = engine.table(prefix.family);
  const held = heldRoutes(prefix, table.lists.read(table.current(table.find(prefix))));
  return [...held].filter(([route]) => matches(route, query)).map(([, copy]) => copy);
}

export function* search(engine: Engine, query: RouteQuery): Generator<Match[]> {
  for (const [table, rows] of slices(engine, query.within?.family ?? query.family)) {
    const found: Match[] = [];
    let last = EMPTY;
    let count = 0;
    for (const row of rows) {
      const prefix = table.prefixes.get(row);
      if (query.within && !covers(query.within, prefix)) continue;
      if (table.current(row) !== last) {
        last = table.current(row);
        count = table.lists.read(last).filter((route) => matches(route, query)).length;
      }
      if (count > 0) found.push({ prefix, count });
    }
    yield found;
  }
}

/** `senderOf` gives a neighbor's settings under the other rules, or undefined to leave its routes out. */
export function* verdictChanges(
  engine: Engine,
  gate: Gate,
  senderOf: (current: Sender) => Sender | undefined,
): Generator<VerdictChange[]> {
  for (const [table, rows] of slices(engine, undefined)) {
    const judge = judgeWith(gate, (current) => senderOf(current) ?? current);
    const found: VerdictChange[] = [];
    for (const row of rows) {
      const prefix = table.prefixes.get(row);
      const routes = table.lists.read(table.current(row));
      if (routes.every((route) => judge(route, prefix) === route.verdict)) continue;
      for (const [route, held] of heldRoutes(prefix, routes)) {
        const verdict = judge(route, prefix);
        if (verdict !== route.verdict && senderOf(held.sender)) found.push({ route: held, verdict });
      }
    }
    yield found;
  }
}

function* slices(engine: Engine, family: Family | undefined): Generator<[RouteTable, number[]]> {
  for (const table of (family ? [family] : FAMILIES).map((each) => engine.table(each))) {
    for (let start = 1; start < table.prefixes.end; start += SLICE) {
      const rows: number[] = [];
      for (let row = start; row < Math.min(start + SLICE, table.prefixes.end); row++) {
        if (table.current(row) !== EMPTY) rows.push(row);
      }
      yield [table, rows];
    }
  }
}

function matches(route: Route, { neighborId, asn, verdict }: RouteQuery): boolean {
  if (neighborId !== undefined && route.source.neighbor.id !== neighborId) return false;
  if (asn !== undefined && !route.sets.pathIncludes(route.set, asn)) return false;
  return verdict === undefined || verdict(route.verdict);
}
