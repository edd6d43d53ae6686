// Reads DER (X.690 §10, §11) and nothing looser: a signed object must have exactly one encoding. The
// caller walks the structure that it expects, so no tree is built and the input cannot choose the depth.
import { DecodeError } from "@sobgp/bgp-wire";
import { parseDerOid } from "./oid.ts";
import { Tag } from "./tag.ts";
import { parseDerTime } from "./time.ts";

export interface BitString {
  readonly bytes: Uint8Array;
  readonly bits: number;
}

/** Enough for the modulus of a 32,768-bit key. */
const MAX_INTEGER_OCTETS = 4097;
/** What a number holds exactly. */
const MAX_SMALL_OCTETS = 6;

/** Runs `read` over all of `bytes`. */
export function decodeDer<T>(bytes: Uint8Array, field: string, read: (reader: DerReader) => T): T {
  return new DerReader(bytes).whole(field, read);
}

export function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex");
}

/** Byte results are views of the input. After a failure the reader is of no more use. */
export class DerReader {
  readonly #bytes: Uint8Array;
  #end: number;
  #offset: number;

  constructor(bytes: Uint8Array, start = 0, end = bytes.length) {
    this.#bytes = bytes;
    this.#offset = start;
    this.#end = end;
  }

  /** The tag of the next value; undefined at the end. */
  get next(): number | undefined {
    return this.#offset < this.#end ? this.#bytes[this.#offset] : undefined;
  }

  /** Runs `read`, which must leave nothing over. */
  whole<T>(field: string, read: (reader: DerReader) => T): T {
    const value = read(this);
    if (this.next !== undefined) this.fail(field, `${this.#end - this.#offset} octets left over`);
    return value;
  }

  /** Runs `read` over the content of the next value, to which this reader is confined meanwhile. */
  inside<T>(tag: number, field: string, read: (reader: DerReader) => T): T {
    const outerEnd = this.#enter(tag, field);
    const value = this.whole(field, read);
    this.#end = outerEnd;
    return value;
  }

  optional<T>(tag: number, field: string, read: (reader: DerReader) => T): T | undefined {
    return this.next === tag ? this.inside(tag, field, read) : undefined;
  }

  sequence<T>(field: string, read: (reader: DerReader) => T): T {
    return this.inside(Tag.Sequence, field, read);
  }

  /** A SEQUENCE OF, or with `tag` a SET OF or a tagged one. */
  list<T>(field: string, readItem: (reader: DerReader) => T, tag: number = Tag.Sequence): T[] {
    const values: T[] = [];
    const outerEnd = this.#enter(tag, field);
    while (this.next !== undefined) values.push(readItem(this));
    this.#end = outerEnd;
    return values;
  }

  /** As `list`, for items that are only checked or are kept elsewhere. */
  each(field: string, readItem: (reader: DerReader) => void, tag: number = Tag.Sequence): void {
    const outerEnd = this.#enter(tag, field);
    while (this.next !== undefined) readItem(this);
    this.#end = outerEnd;
  }

  /** A reader of its own for the content of the next value, which need not be read to its end. */
  descend(tag: number, field: string): DerReader {
    return new DerReader(this.#bytes, this.#take(tag, field), this.#offset);
  }

  /** What `read` returns, and the octets that it read. */
  capture<T>(read: (reader: DerReader) => T): [T, Uint8Array] {
    const start = this.#offset;
    return [read(this), this.#bytes.subarray(start, this.#offset)];
  }

  content(tag: number, field: string): Uint8Array {
    return this.#bytes.subarray(this.#take(tag, field), this.#offset);
  }

  /** The next value, whatever its type. */
  any(field: string): { tag: number; content: Uint8Array } {
    const tag = this.#anyTag(field);
    return { tag, content: this.content(tag, field) };
  }

  skip(field: string): void {
    this.#take(this.#anyTag(field), field);
  }

  null(field: string): void {
    if (this.#take(Tag.Null, field) < this.#offset) this.fail(field, "NULL has content");
  }

  /** A `BOOLEAN DEFAULT FALSE`, which DER writes only when it is true. */
  flag(field: string): boolean {
    if (this.next !== Tag.Boolean) return false;
    const start = this.#take(Tag.Boolean, field);
    if (this.#offset - start !== 1 || this.#bytes[start] !== 0xff)
      this.fail(field, "must be left out, or be TRUE as 0xff");
    return true;
  }

  /** An INTEGER in two's complement, for one that is too large to be worth converting. */
  integerOctets(field: string): Uint8Array {
    return this.#bytes.subarray(this.#takeInteger(Tag.Integer, field), this.#offset);
  }

  integer(field: string): bigint {
    const start = this.#takeInteger(Tag.Integer, field);
    const length = this.#offset - start;
    if (length <= MAX_SMALL_OCTETS) return BigInt(this.#numberFrom(start));
    return BigInt.asIntN(length * 8, BigInt(`0x${hexOf(this.#bytes.subarray(start, this.#offset))}`));
  }

  uint32(field: string, tag: number = Tag.Integer): number {
    const value = this.#numberFrom(this.#takeInteger(tag, field));
    return value >= 0 && value <= 0xffffffff ? value : this.fail(field, "is not from 0 to 4294967295");
  }

  /** In dotted form. */
  oid(field: string): string {
    const start = this.#take(Tag.Oid, field);
    return (
      parseDerOid(this.#bytes, start, this.#offset) ?? this.fail(field, "is not an object identifier in DER")
    );
  }

  bitString(field: string, tag: number = Tag.BitString): BitString {
    const start = this.#take(tag, field) + 1;
    const length = this.#offset - start;
    const unused = this.#bytes[start - 1];
    if (length < 0 || unused > (length === 0 ? 0 : 7)) this.fail(field, "is not a bit string");
    if ((this.#bytes[this.#offset - 1] & ((1 << unused) - 1)) !== 0) this.fail(field, "has unused bits set");
    return { bytes: this.#bytes.subarray(start, this.#offset), bits: length * 8 - unused };
  }

  /** A BIT STRING of whole octets, as keys and signatures are. */
  bitOctets(field: string): Uint8Array {
    const { bytes, bits } = this.bitString(field);
    return bits % 8 === 0 ? bytes : this.fail(field, "is not a whole number of octets");
  }

  /** A UTCTime or GeneralizedTime, in milliseconds since the epoch. */
  time(field: string): number {
    const tag = this.next === Tag.GeneralizedTime ? Tag.GeneralizedTime : Tag.UtcTime;
    const start = this.#take(tag, field);
    return (
      parseDerTime(tag, this.#bytes, start, this.#offset) ??
      this.fail(field, "is not a time in UTC, to the second")
    );
  }

  fail(field: string, problem: string): never {
    throw new DecodeError(field, this.#offset, problem);
  }

  /** Returns the end that applied before. */
  #enter(tag: number, field: string): number {
    const outerEnd = this.#end;
    const start = this.#take(tag, field);
    this.#end = this.#offset;
    this.#offset = start;
    return outerEnd;
  }

  #anyTag(field: string): number {
    const tag = this.next ?? this.fail(field, "is missing");
    return (tag & 0x1f) === 0x1f ? this.fail(field, "has a tag of several octets") : tag;
  }

  #takeInteger(tag: number, field: string): number {
    const bytes = this.#bytes;
    const start = this.#take(tag, field);
    const length = this.#offset - start;
    if (length === 0 || length > MAX_INTEGER_OCTETS)
      this.fail(field, `an integer cannot have ${length} octets`);
    if (length > 1 && bytes[start] === (bytes[start + 1] < 0x80 ? 0 : 0xff))
      this.fail(field, "is a padded integer");
    return start;
  }

  /** The integer just stepped over, which is exact only if it is small. */
  #numberFrom(start: number): number {
    let value = this.#bytes[start] < 0x80 ? 0 : -1;
    for (let at = start; at < this.#offset; at++) value = value * 256 + this.#bytes[at];
    return value;
  }

  /** Steps over the next value, and returns where its content starts. */
  #take(tag: number, field: string): number {
    const bytes = this.#bytes;
    let at = this.#offset;
    if (this.#end - at < 2) this.fail(field, "is missing");
    if (bytes[at] !== tag)
      this.fail(field, `has tag 0x${bytes[at].toString(16)} instead of 0x${tag.toString(16)}`);
    let length = bytes[at + 1];
    at += 2;
    if (length >= 0x80) {
      const count = length - 0x80;
      if (count > 4 || at + count > this.#end)
        this.fail(field, "has a length that is cut short or too large");
      const padded = bytes[at] === 0;
      length = 0;
      for (const stop = at + count; at < stop; at++) length = length * 256 + bytes[at];
      if (padded || length < 0x80) this.fail(field, "has an indefinite or padded length");
    }
    if (length > this.#end - at) this.fail(field, `needs ${length} octets, but ${this.#end - at} are left`);
    this.#offset = at + length;
    return at;
  }
}
