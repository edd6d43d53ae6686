// Prefixes and address ranges as BIT STRINGs (RFC 3779 §2.1).
import { addressBits, type Family } from "@sobgp/bgp-wire";
import type { BitString, DerReader } from "../der/reader.ts";
import { Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";
import { hostBitsOf, type Range } from "./ranges.ts";

/** An IPAddress stands for all the addresses that begin with its bits. */
function rangeOfBits({ bytes, bits }: BitString, family: Family): Range {
  const width = addressBits(family);
  let first = 0n;
  for (const octet of bytes) first = (first << 8n) | BigInt(octet);
  first <<= BigInt(width - bytes.length * 8);
  return [first, first + (1n << BigInt(width - bits)) - 1n];
}

export function readAddressBits(reader: DerReader, family: Family, field: string): BitString {
  const address = reader.bitString(field);
  if (address.bits > addressBits(family))
    reader.fail(field, `an IPv${family} address cannot have ${address.bits} bits`);
  return address;
}

function endsWith({ bytes, bits }: BitString, bit: 0 | 1): boolean {
  return bits > 0 && ((bytes[bytes.length - 1] >> (bytes.length * 8 - bits)) & 1) === bit;
}

/** The address without its last `hostBits` bits. */
export function encodeAddressBits(family: Family, address: bigint, hostBits: number): Uint8Array {
  const bits = addressBits(family) - hostBits;
  const length = Math.ceil(bits / 8);
  return der.bitString(
    der.octetsOf((address >> BigInt(hostBits)) << BigInt(length * 8 - bits), length),
    bits,
  );
}

export function readAddressOrRange(reader: DerReader, family: Family): Range {
  if (reader.next !== Tag.Sequence)
    return rangeOfBits(readAddressBits(reader, family, "address prefix"), family);
  const field = "address range";
  const [min, max] = reader.sequence(field, (ends) => [
    readAddressBits(ends, family, "range start"),
    readAddressBits(ends, family, "range end"),
  ]);
  const range: Range = [rangeOfBits(min, family)[0], rangeOfBits(max, family)[1]];
  if (range[0] > range[1]) reader.fail(field, "ends before it starts (RFC 3779 §2.2.3.9)");
  if (hostBitsOf(range) !== undefined)
    reader.fail(field, "must be a prefix, since it can be (RFC 3779 §2.2.3.7)");
  if (endsWith(min, 0) || endsWith(max, 1))
    reader.fail(field, "its ends must be as short as they can be (RFC 3779 §2.2.3.9)");
  return range;
}

/** §2.2.3.9 also wants a one bit in every maximum, which some ranges cannot have; we do not. */
export function encodeAddressOrRange(family: Family, range: Range): Uint8Array {
  const [first, last] = range;
  const hostBits = hostBitsOf(range);
  if (hostBits !== undefined) return encodeAddressBits(family, first, hostBits);
  const trailing = (address: bigint, bit: bigint): number => {
    let count = 0;
    while (count < addressBits(family) && ((address >> BigInt(count)) & 1n) === bit) count++;
    return count;
  };
  return der.sequence(
    encodeAddressBits(family, first, trailing(first, 0n)),
    encodeAddressBits(family, last, trailing(last, 1n)),
  );
}
