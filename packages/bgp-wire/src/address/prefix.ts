import type { ByteReader } from "../bytes/byte-reader.ts";
import type { ByteWriter } from "../bytes/byte-writer.ts";
import {
  type Address,
  addressBits,
  addressWord,
  compareAddresses,
  type Family,
  formatAddress,
  parseAddress,
  sameAddress,
} from "./address.ts";
import { TextError } from "./text-error.ts";

/** An address block. The bits past `length` are always zero. */
export interface Prefix extends Address {
  readonly length: number;
}

/** A word whose first `bits` bits are set; `bits` may lie outside 0 to 32. */
export function wordMask(bits: number): number {
  if (bits >= 32) return -1;
  return bits <= 0 ? 0 : -1 << (32 - bits);
}

/** The block of that length which holds the address. */
export function prefixOf(address: Address, length = addressBits(address.family)): Prefix {
  return {
    family: address.family,
    w0: address.w0 & wordMask(length),
    w1: address.w1 & wordMask(length - 32),
    w2: address.w2 & wordMask(length - 64),
    w3: address.w3 & wordMask(length - 96),
    length,
  };
}

export function containsAddress(block: Prefix, address: Address): boolean {
  const { length } = block;
  return (
    block.family === address.family &&
    (address.w0 & wordMask(length)) === block.w0 &&
    (address.w1 & wordMask(length - 32)) === block.w1 &&
    (address.w2 & wordMask(length - 64)) === block.w2 &&
    (address.w3 & wordMask(length - 96)) === block.w3
  );
}

/** Whether `inner` equals `outer` or lies inside it. */
export function covers(outer: Prefix, inner: Prefix): boolean {
  return outer.length <= inner.length && containsAddress(outer, inner);
}

export function samePrefix(a: Prefix, b: Prefix): boolean {
  return a.length === b.length && sameAddress(a, b);
}

/** By address, then shorter first: a block comes just before those inside it. */
export function comparePrefixes(a: Prefix, b: Prefix): number {
  return compareAddresses(a, b) || a.length - b.length;
}

export function parsePrefix(text: string): Prefix {
  const match = /^([^/]+)\/(\d{1,3})$/.exec(text);
  if (match === null) throw new TextError(text, "is not a prefix such as 192.0.2.0/24");
  const address = parseAddress(match[1]);
  const length = Number(match[2]);
  const bits = addressBits(address.family);
  if (length > bits) throw new TextError(text, `is longer than ${bits} bits`);
  const prefix = prefixOf(address, length);
  if (!sameAddress(prefix, address)) {
    throw new TextError(text, `has host bits set; did you mean ${formatPrefix(prefix)}?`);
  }
  return prefix;
}

export function formatPrefix(prefix: Prefix): string {
  return `${formatAddress(prefix)}/${prefix.length}`;
}

/** The prefix whose significant octets start at `at`. Trailing bits are irrelevant (RFC 4271 §4.3). */
export function prefixFromBytes(family: Family, length: number, bytes: Uint8Array, at = 0): Prefix {
  return {
    family,
    w0: partialWord(bytes, at, length),
    w1: partialWord(bytes, at + 4, length - 32),
    w2: partialWord(bytes, at + 8, length - 64),
    w3: partialWord(bytes, at + 12, length - 96),
    length,
  };
}

/** The first `bits` bits at `at`, touching only the octets that hold them. */
export function partialWord(bytes: Uint8Array, at: number, bits: number): number {
  if (bits <= 0) return 0;
  let word = bytes[at] << 24;
  if (bits > 8) word |= bytes[at + 1] << 16;
  if (bits > 16) word |= bytes[at + 2] << 8;
  if (bits > 24) word |= bytes[at + 3];
  return word & wordMask(bits);
}

/** Reads the length-and-prefix form of RFC 4271 §4.3. */
export function readPrefix(reader: ByteReader, family: Family, field: string): Prefix {
  const length = reader.u8(field);
  if (length > addressBits(family)) reader.fail(field, `an IPv${family} prefix cannot be /${length}`);
  return prefixFromBytes(family, length, reader.bytes((length + 7) >> 3, field));
}

export function writePrefix(writer: ByteWriter, prefix: Prefix): void {
  writer.u8(prefix.length);
  for (let bit = 0; bit < prefix.length; bit += 8) {
    writer.u8(addressWord(prefix, bit >> 5) >>> (24 - (bit & 31)));
  }
}
