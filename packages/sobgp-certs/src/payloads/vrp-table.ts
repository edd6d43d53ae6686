// Sorted VRPs of one family, never changed once built. An update makes a new table beside the old
// one, so it takes effect whole, and the two are compared in one pass.
//
// Every block that covers a prefix also covers the last row that does not sort after it. A lookup
// is therefore one binary search, and then a walk outward through the enclosing rows.
import type { Prefix } from "@sobgp/bgp-wire";
import { isPause, type Steps } from "./steps.ts";
import { compareRows, expiresAt, NEVER, prefixAt, rowCovers, rowFollows, type VrpRows } from "./vrp-rows.ts";

export const NO_ROW = -1;

export interface VrpTable extends Readonly<VrpRows> {
  /** For each row, the nearest earlier one whose prefix equals or covers its own. */
  readonly enclosing: Int32Array;
  /** The first row for each value of an address's leading bits, where the search starts. */
  readonly starts: Int32Array;
  /** Drops all but those bits. */
  readonly shift: number;
  /** The distinct expiry times, in seconds. */
  readonly expiries: Uint32Array;
}

/** The rows must be sorted and distinct. */
export function* indexRows(rows: VrpRows): Steps<VrpTable> {
  const { family, stride, count } = rows;
  const cells = rows.cells.length === count * stride ? rows.cells : rows.cells.slice(0, count * stride);
  const shift = Math.max(16, Math.clz32(count | 1));
  const starts = new Int32Array((1 << (32 - shift)) + 1);
  const enclosing = new Int32Array(count);
  const expiries = new Set<number>();
  let bucket = 0;
  for (let row = 0; row < count; row++) {
    const prefix = prefixAt(rows, row);
    let outer = row - 1;
    while (outer !== NO_ROW && !rowCovers(rows, outer, prefix)) outer = enclosing[outer];
    enclosing[row] = outer;
    while (bucket <= prefix.w0 >>> shift) starts[bucket++] = row;
    if (expiresAt(rows, row) !== NEVER) expiries.add(expiresAt(rows, row));
    if (isPause(row)) yield;
  }
  starts.fill(count, bucket);
  return { family, stride, cells, count, enclosing, starts, shift, expiries: Uint32Array.from(expiries) };
}

/** The longest row that covers the prefix; `enclosing` leads from it to the others. */
export function firstCovering(table: VrpTable, prefix: Prefix): number {
  const bucket = prefix.w0 >>> table.shift;
  let low = table.starts[bucket];
  let high = table.starts[bucket + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rowFollows(table, middle, prefix)) high = middle;
    else low = middle + 1;
  }
  let row = low - 1;
  while (row !== NO_ROW && !rowCovers(table, row, prefix)) row = table.enclosing[row];
  return row;
}

/** A table with the time, in seconds, at which its rows are judged live or lapsed. */
export type TableAt = readonly [table: VrpTable, second: number];

/** Visits, in order, each row that is live on one side only, for as long as `visit` returns true. */
export function* visitDifferences(
  [before, then]: TableAt,
  [after, now]: TableAt,
  visit: (table: VrpTable, row: number, added: boolean) => boolean,
): Steps<void> {
  for (let old = 0, next = 0, step = 0; old < before.count || next < after.count; step++) {
    const order = compareRows(before, old, after, next);
    const was = order <= 0 && expiresAt(before, old) >= then;
    const is = order >= 0 && expiresAt(after, next) >= now;
    if (was !== is && !(is ? visit(after, next, true) : visit(before, old, false))) return;
    if (order <= 0) old++;
    if (order >= 0) next++;
    if (isPause(step)) yield;
  }
}
