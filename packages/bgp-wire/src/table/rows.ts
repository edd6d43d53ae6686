// The parts that every table of typed-array rows shares. Row 0 is never used, so 0 means "none".

/** Hands out row numbers, reusing the freed ones first. */
export class RowAllocator {
  #free = new Int32Array(16);
  #freeCount = 0;
  #end = 1;

  /** One past the highest row ever handed out. */
  get end(): number {
    return this.#end;
  }

  get size(): number {
    return this.#end - 1 - this.#freeCount;
  }

  take(): number {
    return this.#freeCount > 0 ? this.#free[--this.#freeCount] : this.#end++;
  }

  release(row: number): void {
    this.#free = withRoom(this.#free, this.#freeCount + 1);
    this.#free[this.#freeCount++] = row;
  }
}

const LARGE_ARRAY = 1 << 24;

/**
 * The same array if it has `length` elements, otherwise a longer copy. The system supplies no memory
 * for the part that is never touched, so large steps waste none and save copying.
 */
export function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const longer = new Int32Array(Math.max(length, array.length * (array.length < LARGE_ARRAY ? 8 : 2)));
  longer.set(array);
  return longer;
}
