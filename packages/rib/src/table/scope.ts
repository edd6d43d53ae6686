// The routes that a change of certificates touches. Scanning the regions that may hold them takes a
// millisecond or so, which is cheaper than keeping a trie and an index by AS up to date.
import { type Family, type Prefix, PrefixMap } from "@sobgp/bgp-wire";
import { inSlices, type Steps, type ViewChanges } from "@sobgp/sobgp-certs";
import { type AttributeSets, signatureOf } from "./attribute-sets.ts";
import { regionOf } from "./regions.ts";
import { EMPTY } from "./route-lists.ts";
import type { RouteTable } from "./route-table.ts";

const SETS_PER_SLICE = 16_384;

/** Up to this many changed ASes, path signatures rule out most attribute sets unread. */
const FEW_ASES = 8;
/** Every path has these bits. */
const ANY_PATH = 0;

export class Scope {
  readonly #blocks = new PrefixMap<true>();
  /** For each value of an address's first 16 bits: whether a changed block overlaps it. */
  readonly #buckets = new Uint8Array(0x10000);
  /** For each attribute set: whether its path holds a changed AS. Undefined if none does. */
  #sets: Uint8Array | undefined;
  #regionsOfSets = 0;
  readonly #regionsOfBlocks = { 4: 0, 6: 0 };

  static *of(changes: ViewChanges, tables: Readonly<Record<Family, RouteTable>>): Steps<Scope> {
    const scope = new Scope();
    yield* inSlices(changes.blocks, (block) => scope.#markBlock(block, tables[block.family]));
    yield* scope.#markSets(tables[4].lists.sets, changes);
    return scope;
  }

  /** Those from `start` to `end`, all in one region, that must be judged again. */
  rowsIn(table: RouteTable, start: number, end: number): number[] {
    const { prefixes, lists } = table;
    const sets = this.#regionsOfSets & regionOf(start) ? this.#sets : undefined;
    const rows = sets === undefined ? [] : table.rowsWithSets(sets, start, end);
    if ((this.#regionsOfBlocks[table.family] & regionOf(start)) === 0) return rows;
    for (const row of prefixes.rowsInBuckets(this.#buckets, start, end)) {
      const list = table.current(row);
      if (list === EMPTY || (sets !== undefined && lists.hasAnySet(list, sets))) continue;
      if (this.#blocks.longestMatch(prefixes.get(row))) rows.push(row);
    }
    return rows;
  }

  #markBlock(block: Prefix, table: RouteTable): void {
    this.#blocks.set(block, true);
    const first = block.w0 >>> 16;
    for (let bucket = first; bucket < first + (1 << Math.max(0, 16 - block.length)); bucket++) {
      this.#buckets[bucket] = 1;
      this.#regionsOfBlocks[block.family] |= table.regionsOfBucket(bucket);
    }
  }

  *#markSets(sets: AttributeSets, { ases, asRanges = [] }: ViewChanges): Steps<void> {
    const changed = new Set(ases);
    const isChanged = (asn: number): boolean =>
      changed.has(asn) || asRanges.some(([first, last]) => asn >= first && asn <= last);
    const signatures =
      changed.size <= FEW_ASES && asRanges.length === 0 ? [...changed].map(signatureOf) : [ANY_PATH];
    // Sets made after this point are judged under the new view anyway.
    const { end } = sets;
    for (const bits of signatures) {
      for (let start = 1; start < end; start += SETS_PER_SLICE) {
        for (const set of sets.withSignature(bits, start, Math.min(start + SETS_PER_SLICE, end))) {
          if (!sets.attributes(set).someAs(isChanged)) continue;
          this.#sets ??= new Uint8Array(end);
          this.#sets[set] = 1;
          this.#regionsOfSets |= sets.regions(set);
        }
        yield;
      }
    }
  }
}
