// Writes DER (X.690 §10, §11). Import it as `* as der`. A part that is undefined is left out.
import { Tag } from "./tag.ts";
import { formatDerTime } from "./time.ts";

type Part = Uint8Array | undefined;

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
  const [first, second, ...rest] = dotted.split(".").map(BigInt);
  const octets = [first * 40n + second, ...rest].flatMap((arc) => {
    const groups = [Number(arc & 0x7fn)];
    for (let high = arc >> 7n; high > 0n; high >>= 7n) groups.unshift(Number(high & 0x7fn) | 0x80);
    return groups;
  });
  return tagged(Tag.Oid, Uint8Array.from(octets));
}

export function octetString(content: Uint8Array): Uint8Array {
  return tagged(Tag.OctetString, content);
}

/** The caller has cleared the bits past `bits`. */
export function bitString(bytes: Uint8Array, bits = bytes.length * 8): Uint8Array {
  return tagged(Tag.BitString, Uint8Array.of(bytes.length * 8 - bits), bytes);
}

/** Drops the milliseconds. */
export function time(value: number): Uint8Array {
  const { tag, text } = formatDerTime(value);
  return tagged(tag, Buffer.from(text));
}

/** Big-endian, in `length` octets or else as few as will do. */
export function octetsOf(value: bigint, length?: number): Uint8Array {
  const hex = value.toString(16);
  const digits = 2 * (length ?? Math.ceil(hex.length / 2));
  return Buffer.from(digits === 0 ? "" : hex.padStart(digits, "0"), "hex");
}
