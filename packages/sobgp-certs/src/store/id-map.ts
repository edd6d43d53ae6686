import { HASH_SEED, HashIndex, mixHash, RowAllocator } from "@sobgp/bgp-wire";

/** An id is a SHA-256 in hex, and nobody can make many that agree in 64 bits. */
const HASHED_CHARACTERS = 16;

/**
 * A map from the ids of certificates. A `Map` would hash the whole of each id and visit the other
 * strings in its bucket, which for the whole Internet took a tenth of the time of a restart.
 */
export class IdMap<T extends NonNullable<unknown>> {
  readonly #rows = new RowAllocator();
  readonly #index = new HashIndex();
  readonly #ids = [""];
  readonly #values: (T | undefined)[] = [undefined];

  get size(): number {
    return this.#rows.size;
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }

  get(id: string): T | undefined {
    return this.#values[this.#find(id, hashOf(id))];
  }

  set(id: string, value: T): void {
    const hash = hashOf(id);
    let row = this.#find(id, hash);
    if (row === 0) {
      row = this.#rows.take();
      this.#index.add(hash, row);
      this.#ids[row] = id;
    }
    this.#values[row] = value;
  }

  delete(id: string): void {
    const hash = hashOf(id);
    const row = this.#find(id, hash);
    if (row === 0) return;
    this.#index.remove(hash, row);
    this.#rows.release(row);
    this.#ids[row] = "";
    this.#values[row] = undefined;
  }

  /** In order of arrival, but that a new one may take the place of a deleted one. The map may change meanwhile. */
  *values(): Generator<T> {
    for (const value of this.#values) if (value !== undefined) yield value;
  }

  *[Symbol.iterator](): Generator<[string, T]> {
    for (let row = 1; row < this.#rows.end; row++) {
      const value = this.#values[row];
      if (value !== undefined) yield [this.#ids[row], value];
    }
  }

  #find(id: string, hash: number): number {
    let row = this.#index.first(hash);
    while (row !== 0 && this.#ids[row] !== id) row = this.#index.next(hash);
    return row;
  }
}

function hashOf(id: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < HASHED_CHARACTERS; at += 2) {
    hash = mixHash(hash, (id.charCodeAt(at) << 16) | id.charCodeAt(at + 1));
  }
  return hash;
}
