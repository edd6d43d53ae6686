// TABLE_DUMP (RFC 6396 §4.2) and TABLE_DUMP_V2 (§4.3; RFC 8050 §4).
import { addressBits, type Family } from "../address/address.ts";
import { familyOf } from "../address/afi.ts";
import { prefixOf, readPrefix } from "../address/prefix.ts";
import { OnePrefix, type PrefixRun } from "../address/prefix-run.ts";
import type { ByteReader } from "../bytes/byte-reader.ts";
import { decodeAttributes } from "../update/decode-attributes.ts";
import { type MrtEvent, type MrtPeer, PeerType, readAddress, TableSubtype } from "./records.ts";

/** The subtype is the AFI. */
export function readTableDump(reader: ByteReader, subtype: number): MrtEvent[] {
  const family = familyOf(subtype);
  if (family === undefined) return [];
  reader.bytes(4, "view and sequence numbers");
  const address = readAddress(reader, family, "prefix");
  const length = reader.u8("prefix length");
  if (length > addressBits(family))
    reader.fail("prefix length", `an IPv${family} prefix cannot be /${length}`);
  reader.bytes(5, "status and originated time");
  const peer = { address: readAddress(reader, family, "peer address"), asn: reader.u16("peer AS") };
  return [readEntry(reader, peer, new OnePrefix(prefixOf(address, length), 0), false)];
}

export function readPeerIndex(reader: ByteReader): MrtPeer[] {
  reader.u32("collector BGP ID");
  reader.bytes(reader.u16("view name length"), "view name");
  return Array.from({ length: reader.u16("peer count") }, () => {
    const type = reader.u8("peer type");
    reader.u32("peer BGP ID");
    const address = readAddress(reader, type & PeerType.Ipv6 ? 6 : 4, "peer address");
    return { address, asn: type & PeerType.FourOctetAs ? reader.u32("peer AS") : reader.u16("peer AS") };
  });
}

export function readRib(reader: ByteReader, subtype: number, peers: readonly MrtPeer[]): MrtEvent[] {
  reader.u32("sequence number");
  const family = ribFamily(reader, subtype);
  if (family === undefined) return [];
  // In the generic form the identifier is part of the NLRI; in the others, of each entry.
  const sharedPathId = subtype === TableSubtype.GenericAddPath ? reader.u32("path identifier") : 0;
  const hasPathIds = subtype === TableSubtype.Ipv4AddPath || subtype === TableSubtype.Ipv6AddPath;
  const prefix = readPrefix(reader, family, "prefix");
  const events: MrtEvent[] = [];
  for (let left = reader.u16("entry count"); left > 0; left--) {
    const peer =
      peers[reader.u16("peer index")] ?? reader.fail("peer index", "is not in the PEER_INDEX_TABLE");
    reader.u32("originated time");
    const pathId = hasPathIds ? reader.u32("path identifier") : sharedPathId;
    events.push(readEntry(reader, peer, new OnePrefix(prefix, pathId), true));
  }
  return events;
}

function ribFamily(reader: ByteReader, subtype: number): Family | undefined {
  if (subtype === TableSubtype.Ipv4 || subtype === TableSubtype.Ipv4AddPath) return 4;
  if (subtype === TableSubtype.Ipv6 || subtype === TableSubtype.Ipv6AddPath) return 6;
  if (subtype !== TableSubtype.Generic && subtype !== TableSubtype.GenericAddPath) return undefined;
  return familyOf(reader.u16("AFI"), reader.u8("SAFI"));
}

function readEntry(reader: ByteReader, peer: MrtPeer, nlri: PrefixRun, fourOctetAs: boolean): MrtEvent {
  const bytes = reader.bytes(reader.u16("attribute length"), "attributes");
  const { attributes, nextHop, faults } = decodeAttributes(bytes, nlri.family, fourOctetAs);
  // Without its AS_PATH, say, it would pass for another route.
  const fatal = faults.find(({ remedy }) => remedy === "withdraw");
  if (fatal) return { kind: "damaged", error: fatal.error };
  return { kind: "routes", peer, withdrawn: [], announced: [{ nlri, attributes, nextHop }] };
}
