import { Address6 } from "ip-address";
import { readI32 } from "../bytes/big-endian.ts";
import type { ByteWriter } from "../bytes/byte-writer.ts";
import { TextError } from "./text-error.ts";

export type Family = 4 | 6;
export const FAMILIES: readonly Family[] = [4, 6];

/**
 * An address as four signed 32-bit words, most significant first; IPv4 fills `w0` and leaves the
 * rest zero. V8 keeps such words unboxed, so one costs neither a buffer nor a BigInt.
 */
export interface Address {
  readonly family: Family;
  readonly w0: number;
  readonly w1: number;
  readonly w2: number;
  readonly w3: number;
}

export function addressBits(family: Family): number {
  return family === 4 ? 32 : 128;
}

export function addressWord(address: Address, index: number): number {
  if (index === 0) return address.w0;
  if (index === 1) return address.w1;
  return index === 2 ? address.w2 : address.w3;
}

export function ipv4Address(value: number): Address {
  return { family: 4, w0: value | 0, w1: 0, w2: 0, w3: 0 };
}

/** The 4 or 16 octets at `at`, which the caller has made sure are there. */
export function addressFromBytes(family: Family, bytes: Uint8Array, at = 0): Address {
  const w0 = readI32(bytes, at);
  if (family === 4) return ipv4Address(w0);
  return { family, w0, w1: readI32(bytes, at + 4), w2: readI32(bytes, at + 8), w3: readI32(bytes, at + 12) };
}

export function writeAddress(writer: ByteWriter, address: Address): void {
  writer.u32(address.w0);
  if (address.family === 6) writer.u32(address.w1).u32(address.w2).u32(address.w3);
}

export function sameAddress(a: Address, b: Address): boolean {
  return a.w0 === b.w0 && a.w1 === b.w1 && a.w2 === b.w2 && a.w3 === b.w3 && a.family === b.family;
}

/** Numeric order, IPv4 first. */
export function compareAddresses(a: Address, b: Address): number {
  return (
    a.family - b.family ||
    (a.w0 >>> 0) - (b.w0 >>> 0) ||
    (a.w1 >>> 0) - (b.w1 >>> 0) ||
    (a.w2 >>> 0) - (b.w2 >>> 0) ||
    (a.w3 >>> 0) - (b.w3 >>> 0)
  );
}

export function isUnspecified({ w0, w1, w2, w3 }: Address): boolean {
  return (w0 | w1 | w2 | w3) === 0;
}

/** In fe80::/10 (RFC 4291 §2.4). */
export function isLinkLocal(address: Address): boolean {
  return address.family === 6 && address.w0 >>> 22 === 0x3fa;
}

export function parseAddress(text: string): Address {
  return text.includes(":") ? parseIpv6(text) : parseIpv4(text);
}

/** IPv6 is written as RFC 5952 recommends. */
export function formatAddress(address: Address): string {
  const { w0, w1, w2, w3 } = address;
  if (address.family === 4) return `${w0 >>> 24}.${(w0 >>> 16) & 0xff}.${(w0 >>> 8) & 0xff}.${w0 & 0xff}`;
  const groups = [w0, w1, w2, w3].map(
    (word) => `${(word >>> 16).toString(16)}:${(word & 0xffff).toString(16)}`,
  );
  return new Address6(groups.join(":")).correctForm();
}

// A leading zero is refused: some tools read it as octal.
const DOTTED_QUAD = /^(?:(?:0|[1-9]\d{0,2})\.){3}(?:0|[1-9]\d{0,2})$/;
const DOT = 0x2e;
const ZERO = 0x30;

function parseIpv4(text: string): Address {
  let value = 0;
  let octet = 0;
  for (let at = 0; at < text.length && octet <= 255; at++) {
    const code = text.charCodeAt(at);
    if (code === DOT) value = (value | octet) << 8;
    octet = code === DOT ? 0 : octet * 10 + code - ZERO;
  }
  if (octet > 255 || !DOTTED_QUAD.test(text)) throw new TextError(text, "is not an IP address");
  return ipv4Address(value | octet);
}

/** The form of nearly every prefix. Lists hold them by the hundred thousand, so it skips the library. */
const LEADING_GROUPS = /^(?:[\da-f]{1,4}:){1,7}:$/i;

function parseIpv6(text: string): Address {
  const groups = LEADING_GROUPS.test(text) ? text.split(":") : anyIpv6Groups(text);
  const group = (index: number): number => (groups[index] ? Number.parseInt(groups[index], 16) : 0);
  const word = (index: number): number => (group(2 * index) << 16) | group(2 * index + 1);
  return { family: 6, w0: word(0), w1: word(1), w2: word(2), w3: word(3) };
}

function anyIpv6Groups(text: string): string[] {
  let groups: string[];
  try {
    groups = new Address6(text).parsedAddress;
  } catch {
    throw new TextError(text, "is not an IP address");
  }
  if (/[%/]/.test(text)) throw new TextError(text, "is not a plain IP address");
  return groups;
}
