// The parts that every table of typed-array rows shares. Row 0 is never used, so 0 means "none".

/** Hands out row numbers, reusing the freed ones first. */
export class RowAllocator {
  #free: Int32Array = new Int32Array(16);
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

const SMALL_ARRAY = 1 << 18;
const LARGE_ARRAY = 1 << 24;

/**
 * The same array if it has `length` elements, otherwise a longer copy. The system supplies no memory
 * for the part that is never touched, so large steps waste none and save copying.
 */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const longer = newCells(Math.max(length, array.length * (array.length < LARGE_ARRAY ? 8 : 2)));
  longer.set(array);
  return longer;
}

/**
 * V8 marks the whole heap after each 64 MB of new buffers, touched or not, which with certificates for the
 * Internet takes half a second. It does not count a buffer that could be shared.
 */
function newCells(length: number): Int32Array {
  if (length < SMALL_ARRAY || length > 2 * LARGE_ARRAY) return new Int32Array(length);
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}
