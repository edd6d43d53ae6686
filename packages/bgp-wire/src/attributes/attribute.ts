// The framing of one path attribute: flags, type, length, value (RFC 4271 §4.3).
import { readU16 } from "../bytes/big-endian.ts";
import type { ByteWriter } from "../bytes/byte-writer.ts";

export const AttributeType = {
  Origin: 1,
  AsPath: 2,
  NextHop: 3,
  Med: 4,
  LocalPref: 5,
  AtomicAggregate: 6,
  Aggregator: 7,
  Communities: 8,
  OriginatorId: 9,
  ClusterList: 10,
  MpReach: 14,
  MpUnreach: 15,
  ExtendedCommunities: 16,
  As4Path: 17,
  As4Aggregator: 18,
  Ipv6ExtendedCommunities: 25,
  LargeCommunities: 32,
  OnlyToCustomer: 35,
} as const;

export const OPTIONAL = 0x80;
export const TRANSITIVE = 0x40;
export const PARTIAL = 0x20;
export const EXTENDED_LENGTH = 0x10;

export const WELL_KNOWN = TRANSITIVE;
export const OPTIONAL_TRANSITIVE = OPTIONAL | TRANSITIVE;

/** Where the value starts, for the attribute at `at`. */
export function valueStart(bytes: Uint8Array, at: number): number {
  return bytes[at] & EXTENDED_LENGTH ? at + 4 : at + 3;
}

export function attributeEnd(bytes: Uint8Array, at: number): number {
  return bytes[at] & EXTENDED_LENGTH ? at + 4 + readU16(bytes, at + 2) : at + 3 + bytes[at + 2];
}

/** Uses the long form of the length only where it is needed. */
export function writeAttributeHeader(writer: ByteWriter, flags: number, type: number, length: number): void {
  if (length > 0xff)
    writer
      .u8(flags | EXTENDED_LENGTH)
      .u8(type)
      .u16(length);
  else
    writer
      .u8(flags & ~EXTENDED_LENGTH)
      .u8(type)
      .u8(length);
}
