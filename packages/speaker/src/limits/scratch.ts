/** One buffer, used over and over: fresh memory costs a page fault for every 4 KB, and hastens the collector. */
export class Scratch {
  readonly #mostKept: number;
  #buffer = Buffer.alloc(0);

  constructor(mostKept = Number.POSITIVE_INFINITY) {
    this.#mostKept = mostKept;
  }

  /** It may hold anything, and is the caller's until the next call. */
  take(length: number): Buffer {
    if (length > this.#mostKept) return Buffer.allocUnsafe(length);
    if (length > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(length);
    return this.#buffer.subarray(0, length);
  }
}
