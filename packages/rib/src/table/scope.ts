// The routes that a change of certificates touches. Scanning a million rows against these marks takes
// a few milliseconds, which is cheaper than keeping a trie and an index by AS up to date.
import { type Prefix, PrefixMap } from "@sobgp/bgp-wire";
import { inSlices, type Steps, type ViewChanges } from "@sobgp/sobgp-certs";
import { type AttributeSets, signatureOf } from "./attribute-sets.ts";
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

  static *of(changes: ViewChanges, sets: AttributeSets): Steps<Scope> {
    const scope = new Scope();
    yield* inSlices(changes.blocks, (block) => scope.#markBlock(block));
    yield* scope.#markSets(sets, changes);
    return scope;
  }

  /** Those from `start` to `end` that must be judged again. */
  rowsIn(table: RouteTable, start: number, end: number): number[] {
    const { prefixes, lists } = table;
    const sets = this.#sets;
    const rows = sets === undefined ? [] : table.rowsWithSets(sets, start, end);
    if (this.#blocks.size === 0) return rows;
    for (const row of prefixes.rowsInBuckets(this.#buckets, start, end)) {
      const list = table.current(row);
      if (list === EMPTY || (sets !== undefined && lists.hasAnySet(list, sets))) continue;
      if (this.#blocks.longestMatch(prefixes.get(row))) rows.push(row);
    }
    return rows;
  }

  #markBlock(block: Prefix): void {
    const first = block.w0 >>> 16;
    this.#blocks.set(block, true);
    this.#buckets.fill(1, first, first + (1 << Math.max(0, 16 - block.length)));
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
        }
        yield;
      }
    }
  }
}
