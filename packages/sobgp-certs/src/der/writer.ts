// Writes DER (X.690 §10, §11). Import it as `* as der`. A part that is undefined is left out.
import { createRequire } from "node:module";
import type { asn1 } from "node-forge";
import { Tag } from "./tag.ts";

type Part = Uint8Array | undefined;

let loadedForge: typeof asn1 | undefined;

/** Only what issues needs node-forge, so a speaker that only reads never loads it. */
function forge(): typeof asn1 {
  loadedForge ??= createRequire(import.meta.url)("node-forge/lib/asn1.js") as typeof asn1;
  return loadedForge;
}

export function tagged(tag: number, ...parts: readonly Part[]): Uint8Array {
  return list(parts, tag);
}

export function sequence(...parts: readonly Part[]): Uint8Array {
  return list(parts);
}

/** A SEQUENCE OF, whose items may be too many to pass as arguments. */
export function list(items: readonly Part[], tag: number = Tag.Sequence): Uint8Array {
  const content = Buffer.concat(items.filter((item) => item !== undefined));
  const length = octetsOf(BigInt(content.length));
  const header = content.length < 0x80 ? [tag, content.length] : [tag, 0x80 | length.length, ...length];
  return Buffer.concat([Uint8Array.from(header), content]);
}

export function setOf(items: readonly Uint8Array[], tag: number = Tag.Set): Uint8Array {
  return list(items.toSorted(Buffer.compare), tag);
}

export const NULL = tagged(Tag.Null);

/** A `BOOLEAN DEFAULT FALSE`. */
export function flag(value: boolean): Part {
  return value ? tagged(Tag.Boolean, Uint8Array.of(0xff)) : undefined;
}

export function integer(value: number | bigint, tag: number = Tag.Integer): Uint8Array {
  if (value < 0) throw new RangeError(`${value} is negative`);
  const octets = octetsOf(BigInt(value));
  return tagged(tag, octets[0] >= 0x80 ? Uint8Array.of(0) : undefined, octets);
}

export function oid(dotted: string): Uint8Array {
  return tagged(Tag.Oid, Buffer.from(forge().oidToDer(dotted).getBytes(), "latin1"));
}

export function octetString(content: Uint8Array): Uint8Array {
  return tagged(Tag.OctetString, content);
}

/** The caller has cleared the bits past `bits`. */
export function bitString(bytes: Uint8Array, bits = bytes.length * 8): Uint8Array {
  return tagged(Tag.BitString, Uint8Array.of(bytes.length * 8 - bits), bytes);
}

/** A UTCTime from 1950 through 2049, as RFC 5280 §4.1.2.5 demands. Drops the milliseconds. */
export function time(value: number): Uint8Array {
  const date = new Date(value);
  const year = date.getUTCFullYear();
  return year >= 1950 && year < 2050
    ? tagged(Tag.UtcTime, Buffer.from(forge().dateToUtcTime(date)))
    : generalizedTime(value);
}

export function generalizedTime(value: number): Uint8Array {
  const date = new Date(value);
  const year = date.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999))
    throw new RangeError("a certificate's dates must lie in the years 1000 to 9999");
  return tagged(Tag.GeneralizedTime, Buffer.from(forge().dateToGeneralizedTime(date)));
}

/** Big-endian, in `length` octets or else as few as will do. */
export function octetsOf(value: bigint, length?: number): Uint8Array {
  const hex = value.toString(16);
  const digits = 2 * (length ?? Math.ceil(hex.length / 2));
  return Buffer.from(digits === 0 ? "" : hex.padStart(digits, "0"), "hex");
}
