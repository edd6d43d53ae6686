import type { Address, Family } from "../address/address.ts";
import { type Prefix, wordMask } from "../address/prefix.ts";
import { HASH_SEED, HashIndex, mixHash } from "./hash-index.ts";
import { RowAllocator, withRoom } from "./rows.ts";

const FREE = -1;
/** Rows on either side. For IPv4 that is a cache line each way. */
const NEAR = 8;

/** Gives each prefix of one family a small number, from 1, that other tables use as their row. */
export class PrefixTable {
  readonly family: Family;
  readonly #rows = new RowAllocator();
  readonly #index = new HashIndex();
  /** For each row: the length, then one address word for IPv4 or four for IPv6. */
  #cells: Int32Array = new Int32Array(64);
  readonly #stride: number;
  #lastInterned = 0;

  constructor(family: Family) {
    this.family = family;
    this.#stride = family === 4 ? 2 : 5;
  }

  get size(): number {
    return this.#rows.size;
  }

  /** One past the highest row in use. */
  get end(): number {
    return this.#rows.end;
  }

  has(row: number): boolean {
    return this.#cells[row * this.#stride] !== FREE;
  }

  /** The row of the block of that length around the address, or 0. */
  find(address: Address, length: number): number {
    const hash = hashOf(address, length);
    for (let row = this.#index.first(hash); row !== 0; row = this.#index.next(hash)) {
      if (this.#matches(row, address, length)) return row;
    }
    return 0;
  }

  /** The prefix's row if it is close to that one, and otherwise 0. It spares a trip to the index. */
  findNear(prefix: Prefix, row: number): number {
    const { end } = this.#rows;
    for (let distance = 1; distance <= NEAR; distance++) {
      if (row + distance < end && this.#matches(row + distance, prefix, prefix.length)) return row + distance;
      if (row > distance && this.#matches(row - distance, prefix, prefix.length)) return row - distance;
    }
    return 0;
  }

  /** The prefix's row, which is made if need be. */
  intern(prefix: Prefix): number {
    // Neighbors pass prefixes on in much the order that they got them. The next row is then a good
    // guess, and unlike the index it is already in the processor's cache.
    const next = this.#lastInterned + 1;
    const isNext = next < this.#rows.end && this.#matches(next, prefix, prefix.length);
    this.#lastInterned = isNext ? next : this.find(prefix, prefix.length) || this.#add(prefix);
    return this.#lastInterned;
  }

  remove(row: number): void {
    const prefix = this.get(row);
    this.#index.remove(hashOf(prefix, prefix.length), row);
    this.#cells[row * this.#stride] = FREE;
    this.#rows.release(row);
  }

  get(row: number): Prefix {
    const cells = this.#cells;
    const at = row * this.#stride;
    const wide = this.family === 6;
    return {
      family: this.family,
      w0: cells[at + 1],
      w1: wide ? cells[at + 2] : 0,
      w2: wide ? cells[at + 3] : 0,
      w3: wide ? cells[at + 4] : 0,
      length: cells[at],
    };
  }

  /** The rows from `start` to `end`, free ones too, whose first 16 bits have a 1 in `buckets`. */
  rowsInBuckets(buckets: Uint8Array, start: number, end: number): number[] {
    const cells = this.#cells;
    const stride = this.#stride;
    const rows: number[] = [];
    for (let row = start; row < end; row++) if (buckets[cells[row * stride + 1] >>> 16] === 1) rows.push(row);
    return rows;
  }

  #matches(row: number, address: Address, length: number): boolean {
    const cells = this.#cells;
    const at = row * this.#stride;
    if (cells[at] !== length || cells[at + 1] !== (address.w0 & wordMask(length))) return false;
    return (
      this.family === 4 ||
      (cells[at + 2] === (address.w1 & wordMask(length - 32)) &&
        cells[at + 3] === (address.w2 & wordMask(length - 64)) &&
        cells[at + 4] === (address.w3 & wordMask(length - 96)))
    );
  }

  #add(prefix: Prefix): number {
    const row = this.#rows.take();
    const at = row * this.#stride;
    const cells = withRoom(this.#cells, at + this.#stride);
    this.#cells = cells;
    cells[at] = prefix.length;
    cells[at + 1] = prefix.w0;
    if (this.family === 6) {
      cells[at + 2] = prefix.w1;
      cells[at + 3] = prefix.w2;
      cells[at + 4] = prefix.w3;
    }
    this.#index.add(hashOf(prefix, prefix.length), row);
    return row;
  }
}

function hashOf(address: Address, length: number): number {
  let hash = mixHash(mixHash(HASH_SEED, length), address.w0 & wordMask(length));
  if (length > 32) hash = mixHash(hash, address.w1 & wordMask(length - 32));
  if (length > 64) hash = mixHash(hash, address.w2 & wordMask(length - 64));
  if (length > 96) hash = mixHash(hash, address.w3 & wordMask(length - 96));
  return hash;
}
