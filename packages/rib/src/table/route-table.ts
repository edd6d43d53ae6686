// The prefixes of one family. Each has two route lists: the current one, and the one last published
// to the neighbors. A prefix whose two lists may differ waits in a queue, once, however often it changes.
import { type Family, type Prefix, PrefixTable, withRoom } from "@sobgp/bgp-wire";
import { regionOf } from "./regions.ts";
import type { Route } from "./route.ts";
import { EMPTY, type RouteLists } from "./route-lists.ts";

/** A step from one list to another. It is worked out once, and applied to each prefix that has that list. */
export interface ListChange {
  readonly before: number;
  readonly after: number;
  readonly removed: readonly Route[];
  readonly added: readonly Route[];
}

const CURRENT = 0;
const PUBLISHED = 1;
/** The lowest bit says that the row is queued; the rest count who else needs it to keep its prefix. */
const HOLDS = 2;
const STRIDE = 3;
const QUEUED = 1;
const PIN = 2;

export class RouteTable {
  readonly family: Family;
  readonly lists: RouteLists;
  readonly prefixes: PrefixTable;
  #cells: Int32Array = new Int32Array(16 * STRIDE);
  /** For each value of an address's first 16 bits: the regions that have had such a prefix. */
  readonly #regions = new Int32Array(0x10000);
  #size = 0;
  #queue: Int32Array = new Int32Array(16);
  #queueStart = 0;
  #queueEnd = 0;

  constructor(family: Family, lists: RouteLists) {
    this.family = family;
    this.lists = lists;
    this.prefixes = new PrefixTable(family);
  }

  /** The prefixes that have a route. */
  get size(): number {
    return this.#size;
  }

  get queueLength(): number {
    return this.#queueEnd - this.#queueStart;
  }

  /** The prefix's row, or 0, whose lists are empty. */
  find(prefix: Prefix): number {
    return this.prefixes.find(prefix, prefix.length);
  }

  /** The caller must give a new row a route at once. */
  intern(prefix: Prefix): number {
    const row = this.prefixes.intern(prefix);
    if ((row + 1) * STRIDE > this.#cells.length) this.#cells = withRoom(this.#cells, (row + 1) * STRIDE);
    if (this.current(row) === EMPTY) this.#regions[prefix.w0 >>> 16] |= regionOf(row);
    return row;
  }

  regionsOfBucket(firstBits: number): number {
    return this.#regions[firstBits];
  }

  current(row: number): number {
    return this.#cells[row * STRIDE + CURRENT];
  }

  published(row: number): number {
    return this.#cells[row * STRIDE + PUBLISHED];
  }

  /** The rows from `start` to `end` that now have a route with one of the marked attribute sets. */
  rowsWithSets(marks: Uint8Array, start: number, end: number): number[] {
    const { lists } = this;
    const cells = this.#cells;
    const rows: number[] = [];
    let last = EMPTY;
    let isMarked = false;
    for (let row = start; row < end; row++) {
      const list = cells[row * STRIDE + CURRENT];
      if (list !== last) isMarked = lists.hasAnySet(list, marks);
      last = list;
      if (isMarked) rows.push(row);
    }
    return rows;
  }

  apply(row: number, { before, after, removed, added }: ListChange): void {
    if (before === after) return;
    for (const { source, verdict, epoch } of removed)
      source.neighbor.in(this.family).count(verdict, epoch, -1);
    for (const { set, source, verdict, epoch } of added) {
      source.neighbor.in(this.family).count(verdict, epoch, 1);
      this.lists.sets.addRegion(set, regionOf(row));
    }
    if (before === EMPTY) this.#size++;
    if (after === EMPTY) this.#size--;
    this.#replace(row * STRIDE + CURRENT, after);
    if ((this.#cells[row * STRIDE + HOLDS] & QUEUED) === 0) this.#enqueue(row);
  }

  /**
   * Publishes up to `count` queued prefixes. `changed` sees each one whose lists differ, while both
   * still exist; it retains and pins what it wants to keep.
   */
  publish(count: number, changed: (row: number, before: number, after: number) => void): void {
    const end = Math.min(this.#queueEnd, this.#queueStart + count);
    for (; this.#queueStart < end; this.#queueStart++) {
      const row = this.#queue[this.#queueStart];
      const after = this.current(row);
      if (this.published(row) !== after) {
        changed(row, this.published(row), after);
        this.#replace(row * STRIDE + PUBLISHED, after);
      }
      this.#drop(row, QUEUED);
    }
    if (this.#queueStart === this.#queueEnd) this.#queueStart = this.#queueEnd = 0;
  }

  /** Keeps the row for its prefix, even with no routes, until it is unpinned. */
  pin(row: number): void {
    this.#cells[row * STRIDE + HOLDS] += PIN;
  }

  unpin(row: number): void {
    this.#drop(row, PIN);
  }

  #drop(row: number, hold: number): void {
    this.#cells[row * STRIDE + HOLDS] -= hold;
    if (this.#cells[row * STRIDE + HOLDS] === 0 && this.current(row) === EMPTY) this.prefixes.remove(row);
  }

  #replace(cell: number, list: number): void {
    this.lists.retain(list);
    this.lists.release(this.#cells[cell]);
    this.#cells[cell] = list;
  }

  /** Changes that cancelled out leave the queue, so prefixes that come and go cannot pile up in it. */
  #compactQueue(): void {
    let end = 0;
    for (const row of this.#queue.subarray(this.#queueStart, this.#queueEnd)) {
      if (this.current(row) === this.published(row)) this.#drop(row, QUEUED);
      else this.#queue[end++] = row;
    }
    this.#queueStart = 0;
    this.#queueEnd = end;
    this.#queue = withRoom(this.#queue, 2 * end);
  }

  #enqueue(row: number): void {
    if (this.#queueEnd === this.#queue.length) this.#compactQueue();
    this.#queue[this.#queueEnd++] = row;
    this.#cells[row * STRIDE + HOLDS] |= QUEUED;
  }
}
