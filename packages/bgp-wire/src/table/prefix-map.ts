import type { Family } from "../address/address.ts";
import type { Prefix } from "../address/prefix.ts";
import { LengthFilter } from "./length-filter.ts";
import { PrefixTable } from "./prefix-table.ts";

class FamilyMap<T> {
  readonly table: PrefixTable;
  readonly filter: LengthFilter;
  readonly values: (T | undefined)[] = [undefined];
  /** The row of the last match. */
  matched = 0;

  constructor(family: Family) {
    this.table = new PrefixTable(family);
    this.filter = new LengthFilter(family, () => Array.from(this.entries(), ([prefix]) => prefix));
  }

  *entries(): Generator<[Prefix, T]> {
    for (let row = 1; row < this.table.end; row++) {
      const value = this.values[row];
      if (value !== undefined) yield [this.table.get(row), value];
    }
  }
}

/** A map from prefixes of both families to values, with covering lookups. It keeps no key objects. */
export class PrefixMap<T extends NonNullable<unknown>> {
  readonly #ipv4 = new FamilyMap<T>(4);
  readonly #ipv6 = new FamilyMap<T>(6);

  get size(): number {
    return this.#ipv4.table.size + this.#ipv6.table.size;
  }

  get(prefix: Prefix): T | undefined {
    const { table, values } = this.#of(prefix);
    return values[table.find(prefix, prefix.length)];
  }

  set(prefix: Prefix, value: T): void {
    const { table, filter, values } = this.#of(prefix);
    const row = table.intern(prefix);
    const isNew = values[row] === undefined;
    values[row] = value;
    if (isNew) filter.add(prefix);
  }

  delete(prefix: Prefix): boolean {
    const { table, filter, values } = this.#of(prefix);
    const row = table.find(prefix, prefix.length);
    if (row === 0) return false;
    values[row] = undefined;
    table.remove(row);
    filter.remove(prefix);
    return true;
  }

  /** The value of the longest block that covers the prefix and passes the test, if one is given. */
  longestMatch(prefix: Prefix, test?: (value: T, length: number) => boolean): T | undefined {
    const map = this.#of(prefix);
    const { table, filter, values } = map;
    const candidates = filter.candidates(prefix.w0);
    if (candidates === 0) return undefined;
    for (const length of filter.lengths) {
      if (length > prefix.length || (candidates & (1 << length)) === 0) continue;
      const row = table.find(prefix, length);
      const value = values[row];
      if (value === undefined || (test !== undefined && !test(value, length))) continue;
      map.matched = row;
      return value;
    }
    return undefined;
  }

  /** As `get`, but it finds only a prefix that was set at about the same time as the last match. */
  getNearLastMatch(prefix: Prefix): T | undefined {
    const map = this.#of(prefix);
    const row = map.table.findNear(prefix, map.matched);
    if (row !== 0) map.matched = row;
    return map.values[row];
  }

  /** The values of all blocks that cover the prefix, longest first. */
  covering(prefix: Prefix): T[] {
    const found: T[] = [];
    this.longestMatch(prefix, (value) => {
      found.push(value);
      return false;
    });
    return found;
  }

  /** In no particular order. The map may be changed meanwhile. */
  *[Symbol.iterator](): Generator<[Prefix, T]> {
    yield* this.#ipv4.entries();
    yield* this.#ipv6.entries();
  }

  #of(prefix: Prefix): FamilyMap<T> {
    return prefix.family === 4 ? this.#ipv4 : this.#ipv6;
  }
}
