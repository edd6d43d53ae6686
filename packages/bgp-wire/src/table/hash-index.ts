import { randomInt } from "node:crypto";

/** Chosen at start, so that a neighbor cannot prepare keys that collide. */
export const HASH_SEED: number = randomInt(2 ** 32) | 0;

/** Folds one word into a hash that began as HASH_SEED. */
export function mixHash(hash: number, word: number): number {
  let mixed = Math.imul(hash ^ word, 0x9e3779b1);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca77);
  return mixed ^ (mixed >>> 13);
}

/**
 * Finds rows by hash: open addressing with linear probing. The table that owns the rows compares
 * the keys, so a lookup reads:
 *
 *     for (let row = index.first(hash); row !== 0; row = index.next(hash)) if (matches(row)) ...
 */
export class HashIndex {
  /** Pairs of hash and row. With the hash at hand, neither a miss nor growing touches the rows. */
  #slots = new Int32Array(32);
  #count = 0;
  #probe = 0;

  first(hash: number): number {
    this.#probe = hash << 1;
    return this.next(hash);
  }

  next(hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let at = this.#probe & mask; ; at = (at + 2) & mask) {
      const row = slots[at + 1];
      if (row === 0 || slots[at] === hash) {
        this.#probe = at + 2;
        return row;
      }
    }
  }

  add(hash: number, row: number): void {
    if (++this.#count * 8 > this.#slots.length * 3) this.#grow();
    place(this.#slots, hash, row);
  }

  /** Shifts later entries back over the gap, so that no tombstones build up. */
  remove(hash: number, row: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let gap = (hash << 1) & mask;
    while (slots[gap + 1] !== row) {
      if (slots[gap + 1] === 0) throw new Error(`row ${row} is not in the index`);
      gap = (gap + 2) & mask;
    }
    for (let at = (gap + 2) & mask; slots[at + 1] !== 0; at = (at + 2) & mask) {
      const distanceFromHome = (at - (slots[at] << 1)) & mask;
      if (distanceFromHome >= ((at - gap) & mask)) {
        slots[gap] = slots[at];
        slots[gap + 1] = slots[at + 1];
        gap = at;
      }
    }
    slots[gap + 1] = 0;
    this.#count--;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at + 1] !== 0) place(this.#slots, old[at], old[at + 1]);
    }
  }
}

function place(slots: Int32Array, hash: number, row: number): void {
  const mask = slots.length - 1;
  let at = (hash << 1) & mask;
  while (slots[at + 1] !== 0) at = (at + 2) & mask;
  slots[at] = hash;
  slots[at + 1] = row;
}
