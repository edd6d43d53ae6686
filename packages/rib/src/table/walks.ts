// The jobs that go over a whole table. Each is a generator that yields after a slice of work, so that
// sessions are served in between.
import type { Family, Prefix } from "@sobgp/bgp-wire";
import type { ViewChanges } from "@sobgp/sobgp-certs";
import type { Gate, PathExamination } from "../gate/gate.ts";
import type { Sender } from "../gate/settings.ts";
import type { Verdict } from "../gate/verdict.ts";
import { withoutRoutes, withVerdicts } from "./list-changes.ts";
import { REGION_ROWS } from "./regions.ts";
import type { Route } from "./route.ts";
import { EMPTY, type RouteLists } from "./route-lists.ts";
import type { ListChange, RouteTable } from "./route-table.ts";
import { Scope } from "./scope.ts";

export type Walk = Generator<void, void, void>;

/** Rows in one slice. */
const SLICE = 4096;

/** Removes the routes that their neighbors no longer stand behind. One sweep serves any number of them. */
export function* sweep(table: RouteTable): Walk {
  const { family, lists } = table;
  const isGone = (set: number, epoch: number): boolean =>
    epoch < lists.sets.source(set).neighbor.in(family).keepFrom;
  const goes = (route: Route): boolean => isGone(route.set, route.epoch);
  for (let start = 1; start < table.prefixes.end; start += SLICE) {
    let last = EMPTY;
    let change: ListChange | undefined;
    for (let row = start; row < Math.min(start + SLICE, table.prefixes.end); row++) {
      const list = table.current(row);
      if (list !== last) {
        last = list;
        change = someRoute(lists, list, isGone) ? withoutRoutes(lists, list, goes) : undefined;
      }
      if (change) table.apply(row, change);
    }
    yield;
  }
}

/** Judges again the routes that the changes touch, or all of them. */
export function* rejudge(
  tables: Readonly<Record<Family, RouteTable>>,
  gate: () => Gate,
  changes: ViewChanges | "all",
): Walk {
  const scope = changes === "all" ? undefined : yield* Scope.of(changes, tables);
  for (const table of Object.values(tables)) {
    for (let start = 0; start < table.prefixes.end; start += REGION_ROWS) {
      const end = Math.min(start + REGION_ROWS, table.prefixes.end);
      const rows = scope?.rowsIn(table, start, end) ?? rowsInUse(table, start, end);
      if (rows.length > 0) rejudgeRows(table, rows, gate());
      // Scanning is so quick that a slice with nothing in it is not worth a turn.
      if (rows.length > 0 || start % (32 * REGION_ROWS) === 0) yield;
    }
  }
}

/** Judges routes under one gate, examining each attribute set once. Good until a view or the table's sets change. */
export function judgeWith(
  gate: Gate,
  senderOf: (current: Sender) => Sender = (sender) => sender,
): (route: Route, prefix: Prefix) => Verdict {
  const examined = new Map<number, PathExamination>();
  return (route, prefix) => {
    let examination = examined.get(route.set);
    if (examination === undefined) {
      examination = gate.examine(senderOf(route.source.neighbor.sender), route.attributes, route.nextHop);
      examined.set(route.set, examination);
    }
    return examination.verdict(prefix);
  };
}

function rowsInUse(table: RouteTable, start: number, end: number): number[] {
  const rows: number[] = [];
  for (let row = start; row < end; row++) if (table.current(row) !== EMPTY) rows.push(row);
  return rows;
}

function rejudgeRows(table: RouteTable, rows: readonly number[], gate: Gate): void {
  const judge = judgeWith(gate);
  let last = EMPTY;
  let routes: readonly Route[] = [];
  for (const row of rows) {
    const list = table.current(row);
    if (list !== last) routes = table.lists.read(list);
    last = list;
    const prefix = table.prefixes.get(row);
    const change = withVerdicts(table.lists, list, routes, (route) => judge(route, prefix));
    if (change) table.apply(row, change);
  }
}

function someRoute(lists: RouteLists, list: number, test: (set: number, epoch: number) => boolean): boolean {
  for (let node = list; node !== EMPTY; node = lists.tail(node)) {
    if (test(lists.firstSet(node), lists.firstEpoch(node))) return true;
  }
  return false;
}
