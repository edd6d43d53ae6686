// MRT (RFC 6396), with its ADD-PATH subtypes (RFC 8050).
import { type Address, addressBits, addressFromBytes, type Family } from "../address/address.ts";
import type { PrefixRun } from "../address/prefix-run.ts";
import type { PathAttributes } from "../attributes/path-attributes.ts";
import type { ByteReader } from "../bytes/byte-reader.ts";
import type { DecodeError } from "../bytes/decode-error.ts";
import type { NextHop } from "../update/next-hop.ts";

export const MRT_HEADER_LENGTH = 12;

export const MrtType = { TableDump: 12, TableDumpV2: 13, Bgp4mp: 16, Bgp4mpExtendedTime: 17 } as const;

export const TableSubtype = {
  PeerIndex: 1,
  Ipv4: 2,
  Ipv6: 4,
  Generic: 6,
  Ipv4AddPath: 8,
  Ipv6AddPath: 10,
  GenericAddPath: 12,
} as const;

/** The bits of a peer's type in the index (RFC 6396 §4.3.1). */
export const PeerType = { Ipv6: 1, FourOctetAs: 2 } as const;

export interface MrtPeer {
  readonly address: Address;
  readonly asn: number;
}

export interface MrtAnnouncement {
  readonly nlri: PrefixRun;
  readonly attributes: PathAttributes;
  /** A router's own routes are dumped without one. */
  readonly nextHop: NextHop | undefined;
}

export type MrtEvent =
  | {
      readonly kind: "routes";
      readonly peer: MrtPeer;
      readonly withdrawn: readonly PrefixRun[];
      readonly announced: readonly MrtAnnouncement[];
    }
  /** The session left Established, and so lost its routes. */
  | { readonly kind: "peer-down"; readonly peer: MrtPeer }
  /** A record that cannot be read. Its length was plausible, so those after it still can. */
  | { readonly kind: "damaged"; readonly error: DecodeError };

export function readAddress(reader: ByteReader, family: Family, field: string): Address {
  return addressFromBytes(family, reader.bytes(addressBits(family) / 8, field));
}
