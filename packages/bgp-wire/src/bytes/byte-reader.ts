import { readU16, readU32 } from "./big-endian.ts";
import { DecodeError } from "./decode-error.ts";

/** Reads big-endian fields in order. Every read names its field, so that a failure can too. */
export class ByteReader {
  readonly #bytes: Uint8Array;
  #end: number;
  #offset: number;

  constructor(bytes: Uint8Array, start = 0, end = bytes.length) {
    this.#bytes = bytes;
    this.#offset = start;
    this.#end = end;
  }

  get offset(): number {
    return this.#offset;
  }

  get remaining(): number {
    return this.#end - this.#offset;
  }

  u8(field: string): number {
    return this.#bytes[this.#take(1, field)];
  }

  u16(field: string): number {
    return readU16(this.#bytes, this.#take(2, field));
  }

  u32(field: string): number {
    return readU32(this.#bytes, this.#take(4, field));
  }

  /** A view, not a copy. */
  bytes(length: number, field: string): Uint8Array {
    return this.#bytes.subarray(this.#take(length, field), this.#offset);
  }

  rest(): Uint8Array {
    return this.bytes(this.remaining, "rest");
  }

  /** A reader for the next `length` octets, whose offsets count from the same start as ours. */
  section(length: number, field: string): ByteReader {
    return new ByteReader(this.#bytes, this.#take(length, field), this.#offset);
  }

  /** Like `section`, with no new reader: this one is confined until `widen` is given the result. */
  narrow(length: number, field: string): number {
    const outerEnd = this.#end;
    const start = this.#take(length, field);
    this.#end = this.#offset;
    this.#offset = start;
    return outerEnd;
  }

  /** Goes on after the section, whatever was read of it. */
  widen(outerEnd: number): void {
    this.#offset = this.#end;
    this.#end = outerEnd;
  }

  /** Returns where those octets start. */
  skip(length: number, field: string): number {
    return this.#take(length, field);
  }

  expectEnd(field: string): void {
    if (this.remaining > 0) this.fail(field, `${this.remaining} octets left over`);
  }

  fail(field: string, problem: string): never {
    throw new DecodeError(field, this.#offset, problem);
  }

  #take(length: number, field: string): number {
    if (length < 0 || length > this.remaining) {
      this.fail(field, `needs ${length} octets, but ${this.remaining} are left`);
    }
    const start = this.#offset;
    this.#offset += length;
    return start;
  }
}
