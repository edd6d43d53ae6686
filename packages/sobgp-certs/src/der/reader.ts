// Reads DER (X.690 §10, §11) and nothing looser: a signed object must have exactly one encoding. The
// caller walks the structure that it expects, so no tree is built and the input cannot choose the depth.
import { DecodeError } from "@sobgp/bgp-wire";
import { Tag } from "./tag.ts";
import { parseDerTime } from "./time.ts";

export interface BitString {
  readonly bytes: Uint8Array;
  readonly bits: number;
}

/** Enough for the modulus of a 32,768-bit key. */
const MAX_INTEGER_OCTETS = 4097;
const MAX_OID_OCTETS = 64;

/** Runs `read` over all of `bytes`. */
export function decodeDer<T>(bytes: Uint8Array, field: string, read: (reader: DerReader) => T): T {
  return new DerReader(bytes).whole(field, read);
}

export function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex");
}

/** Byte results are views of the input. */
export class DerReader {
  readonly #bytes: Uint8Array;
  readonly #end: number;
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

  /** Runs `read` over the content of the next value. */
  inside<T>(tag: number, field: string, read: (reader: DerReader) => T): T {
    return new DerReader(this.#bytes, this.#take(tag, field), this.#offset).whole(field, read);
  }

  optional<T>(tag: number, field: string, read: (reader: DerReader) => T): T | undefined {
    return this.next === tag ? this.inside(tag, field, read) : undefined;
  }

  sequence<T>(field: string, read: (reader: DerReader) => T): T {
    return this.inside(Tag.Sequence, field, read);
  }

  /** A SEQUENCE OF, or with `tag` a SET OF or a tagged one. */
  list<T>(field: string, readItem: (reader: DerReader) => T, tag: number = Tag.Sequence): T[] {
    return this.inside(tag, field, (items) => {
      const values: T[] = [];
      while (items.next !== undefined) values.push(readItem(items));
      return values;
    });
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
    const tag = this.next ?? this.fail(field, "is missing");
    if ((tag & 0x1f) === 0x1f) this.fail(field, "has a tag of several octets");
    return { tag, content: this.content(tag, field) };
  }

  null(field: string): void {
    if (this.content(Tag.Null, field).length > 0) this.fail(field, "NULL has content");
  }

  /** A `BOOLEAN DEFAULT FALSE`, which DER writes only when it is true. */
  flag(field: string): boolean {
    if (this.next !== Tag.Boolean) return false;
    const content = this.content(Tag.Boolean, field);
    if (content.length !== 1 || content[0] !== 0xff) this.fail(field, "must be left out, or be TRUE as 0xff");
    return true;
  }

  /** An INTEGER in two's complement, for one that is too large to be worth converting. */
  integerOctets(field: string, tag: number = Tag.Integer): Uint8Array {
    const content = this.content(tag, field);
    if (content.length === 0 || content.length > MAX_INTEGER_OCTETS) {
      this.fail(field, `an integer cannot have ${content.length} octets`);
    }
    if (content.length > 1 && content[0] === (content[1] < 0x80 ? 0 : 0xff))
      this.fail(field, "is a padded integer");
    return content;
  }

  integer(field: string, tag: number = Tag.Integer): bigint {
    const content = this.integerOctets(field, tag);
    return BigInt.asIntN(content.length * 8, BigInt(`0x${hexOf(content)}`));
  }

  uint32(field: string, tag: number = Tag.Integer): number {
    const content = this.integerOctets(field, tag);
    let value = 0;
    for (const octet of content) value = value * 256 + octet;
    if (content[0] >= 0x80 || value > 0xffffffff) this.fail(field, "is not from 0 to 4294967295");
    return value;
  }

  /** In dotted form. */
  oid(field: string): string {
    const content = this.content(Tag.Oid, field);
    if (content.length === 0 || content.length > MAX_OID_OCTETS || content[content.length - 1] >= 0x80) {
      this.fail(field, "is not an object identifier");
    }
    let text = "";
    let arc = 0;
    for (const octet of content) {
      if (arc === 0 && octet === 0x80) this.fail(field, "is a padded object identifier");
      arc = arc * 128 + (octet & 0x7f);
      if (octet >= 0x80) continue;
      const top = Math.min(Math.floor(arc / 40), 2);
      text += text === "" ? `${top}.${arc - top * 40}` : `.${arc}`;
      arc = 0;
    }
    return text;
  }

  bitString(field: string, tag: number = Tag.BitString): BitString {
    const content = this.content(tag, field);
    const unused = content[0];
    if (content.length === 0 || unused > (content.length === 1 ? 0 : 7))
      this.fail(field, "is not a bit string");
    if ((content[content.length - 1] & ((1 << unused) - 1)) !== 0) this.fail(field, "has unused bits set");
    return { bytes: content.subarray(1), bits: (content.length - 1) * 8 - unused };
  }

  /** A BIT STRING of whole octets, as keys and signatures are. */
  bitOctets(field: string): Uint8Array {
    const { bytes, bits } = this.bitString(field);
    return bits % 8 === 0 ? bytes : this.fail(field, "is not a whole number of octets");
  }

  /** A UTCTime or GeneralizedTime, in milliseconds since the epoch. */
  time(field: string): number {
    const tag = this.next === Tag.GeneralizedTime ? Tag.GeneralizedTime : Tag.UtcTime;
    return (
      parseDerTime(tag, this.content(tag, field)) ?? this.fail(field, "is not a time in UTC, to the second")
    );
  }

  fail(field: string, problem: string): never {
    throw new DecodeError(field, this.#offset, problem);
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
