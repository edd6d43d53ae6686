/** Below this length a loop beats `set`, which needs a view made for it. */
const SHORT_COPY = 64;

/** Appends big-endian fields to a buffer that grows as needed. */
export class ByteWriter {
  #buffer: Uint8Array;
  #length = 0;

  constructor(capacity = 64) {
    this.#buffer = Buffer.allocUnsafe(capacity);
  }

  get length(): number {
    return this.#length;
  }

  /** The storage itself, for a caller that keeps offsets instead of views. Growing replaces it. */
  get buffer(): Uint8Array {
    return this.#buffer;
  }

  u8(value: number): this {
    const at = this.#extend(1);
    this.#buffer[at] = value;
    return this;
  }

  u16(value: number): this {
    this.patchU16(this.#extend(2), value);
    return this;
  }

  u32(value: number): this {
    const at = this.#extend(4);
    const buffer = this.#buffer;
    buffer[at] = value >>> 24;
    buffer[at + 1] = value >>> 16;
    buffer[at + 2] = value >>> 8;
    buffer[at + 3] = value;
    return this;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): this {
    let at = this.#extend(end - start);
    const buffer = this.#buffer;
    if (end - start > SHORT_COPY) buffer.set(source.subarray(start, end), at);
    else for (let index = start; index < end; index++) buffer[at++] = source[index];
    return this;
  }

  /** Fills in a length that was not known when its place was written. */
  patchU16(at: number, value: number): void {
    if (value > 0xffff) throw new RangeError(`${value} does not fit in two octets`);
    this.#buffer[at] = value >>> 8;
    this.#buffer[at + 1] = value;
  }

  /** Drops all that was written after the first `length` octets. */
  truncate(length: number): void {
    this.#length = length;
  }

  /** What has been written, as a view that `truncate` and further writes may overwrite. */
  view(): Uint8Array {
    return new Uint8Array(this.#buffer.buffer, this.#buffer.byteOffset, this.#length);
  }

  /** What has been written, as a copy. */
  finish(): Uint8Array {
    return this.view().slice();
  }

  #extend(count: number): number {
    const at = this.#length;
    this.#length += count;
    if (this.#length > this.#buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(this.#length, this.#buffer.length * 2));
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    return at;
  }
}
