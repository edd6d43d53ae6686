// The jobs that go over a whole table. Each is a generator that yields after a slice of work, so that
// sessions are served in between.
import { type Prefix, PrefixMap } from "@sobgp/bgp-wire";
import type { ViewChanges } from "@sobgp/sobgp-certs";
import type { Gate, PathExamination } from "../gate/gate.ts";
import type { Sender } from "../gate/settings.ts";
import type { Verdict } from "../gate/verdict.ts";
import { type AttributeSets, signatureOf } from "./attribute-sets.ts";
import { withoutRoutes, withVerdicts } from "./list-changes.ts";
import type { Route } from "./route.ts";
import { EMPTY, type RouteLists } from "./route-lists.ts";
import type { ListChange, RouteTable } from "./route-table.ts";

export type Walk = Generator<void, void, void>;

/** Rows in one slice. */
const SLICE = 4096;

/** Up to this many changed ASes, path signatures rule out most attribute sets unread. */
const FEW_ASES = 8;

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
  tables: readonly RouteTable[],
  gate: () => Gate,
  changes: ViewChanges | "all",
): Walk {
  const { lists } = tables[0];
  const scope = new Scope();
  if (changes !== "all") yield* scope.mark(lists.sets, changes);
  for (const table of tables) {
    for (let start = 1; start < table.prefixes.end; start += SLICE) {
      const rows = scope.rowsIn(table, start, Math.min(start + SLICE, table.prefixes.end), changes === "all");
      if (rows.length > 0) rejudgeRows(table, rows, gate());
      // Scanning is so quick that a slice with nothing in it is not worth a turn.
      if (rows.length > 0 || (start - 1) % (32 * SLICE) === 0) yield;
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

/**
 * The routes that a change of certificates touches. Scanning a million rows against these marks takes
 * a few milliseconds, which is cheaper than keeping a trie and an index by AS up to date.
 */
class Scope {
  readonly #blocks = new PrefixMap<true>();
  /** For each value of an address's first 16 bits: whether a changed block overlaps it. */
  readonly #buckets = new Uint8Array(0x10000);
  /** For each attribute set: whether its path holds a changed AS. Undefined if none does. */
  #sets: Uint8Array | undefined;

  *mark(sets: AttributeSets, { blocks, ases, asRanges = [] }: ViewChanges): Walk {
    let done = 0;
    for (const block of blocks) {
      const first = block.w0 >>> 16;
      this.#blocks.set(block, true);
      this.#buckets.fill(1, first, first + (1 << Math.max(0, 16 - block.length)));
      if (++done % (4 * SLICE) === 0) yield;
    }
    if (ases.length + asRanges.length === 0) return;
    const changed = new Set(ases);
    const isChanged = (asn: number): boolean =>
      changed.has(asn) || asRanges.some(([first, last]) => asn >= first && asn <= last);
    const signatures =
      changed.size <= FEW_ASES && asRanges.length === 0 ? [...changed].map(signatureOf) : undefined;
    // Sets made after this point are judged under the new view anyway.
    const { end } = sets;
    for (let set = 1; set < end; set++) {
      const signature = sets.pathSignature(set);
      if (signature === 0 || (signatures && !holdsAny(signature, signatures))) continue;
      if (sets.attributes(set).someAs(isChanged)) {
        this.#sets ??= new Uint8Array(end);
        this.#sets[set] = 1;
      }
      if (++done % (4 * SLICE) === 0) yield;
    }
  }

  rowsIn(table: RouteTable, start: number, end: number, everything: boolean): number[] {
    const { lists, prefixes } = table;
    const marks = this.#sets;
    const isMarked = (set: number): boolean => marks !== undefined && set < marks.length && marks[set] === 1;
    const rows: number[] = [];
    let last = EMPTY;
    let listIsTouched = false;
    for (let row = start; row < end; row++) {
      const list = table.current(row);
      if (list === EMPTY) continue;
      if (list !== last)
        listIsTouched = everything || (marks !== undefined && someRoute(lists, list, isMarked));
      last = list;
      const mayBeInBlock = this.#buckets[prefixes.firstWord(row) >>> 16] === 1;
      if (listIsTouched || (mayBeInBlock && this.#blocks.longestMatch(prefixes.get(row)))) rows.push(row);
    }
    return rows;
  }
}

function holdsAny(signature: number, wanted: readonly number[]): boolean {
  for (const bits of wanted) if ((signature & bits) === bits) return true;
  return false;
}
