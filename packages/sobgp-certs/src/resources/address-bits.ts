// Prefixes and address ranges as BIT STRINGs (RFC 3779 §2.1).
import { addressBits, type Family } from "@sobgp/bgp-wire";
import { type DerReader, hexOf } from "../der/reader.ts";
import { Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";
import { hostBitsOf, type Range } from "./ranges.ts";

/** An IPAddress: all the addresses that begin with its bits. */
export function readAddressBits(reader: DerReader, family: Family, field: string): Range {
  const { bytes, bits } = reader.bitString(field);
  const width = addressBits(family);
  if (bits > width) reader.fail(field, `an IPv${family} address cannot have ${bits} bits`);
  const first = BigInt(`0x0${hexOf(bytes)}`) << BigInt(width - bytes.length * 8);
  return [first, first + (1n << BigInt(width - bits)) - 1n];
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
  if (reader.next !== Tag.Sequence) return readAddressBits(reader, family, "address prefix");
  const [range, written] = reader.capture(() =>
    reader.sequence(
      "address range",
      (ends): Range => [
        readAddressBits(ends, family, "range start")[0],
        readAddressBits(ends, family, "range end")[1],
      ],
    ),
  );
  if (range[0] > range[1]) reader.fail("address range", "ends before it starts");
  if (Buffer.compare(written, encodeAddressOrRange(family, range)) !== 0) {
    reader.fail("address range", "must be a prefix where it can, and its ends as short as they can");
  }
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
