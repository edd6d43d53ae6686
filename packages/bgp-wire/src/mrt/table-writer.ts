// Writes TABLE_DUMP_V2 (RFC 6396 §4.3; RFC 8050 §4).
import { writeAddress } from "../address/address.ts";
import { type Prefix, writePrefix } from "../address/prefix.ts";
import { AttributeType, OPTIONAL, WELL_KNOWN, writeAttributeHeader } from "../attributes/attribute.ts";
import type { PathAttributes } from "../attributes/path-attributes.ts";
import { ByteWriter } from "../bytes/byte-writer.ts";
import { type NextHop, nextHopLength, writeNextHop } from "../update/next-hop.ts";
import { type MrtPeer, MrtType, PeerType, TableSubtype } from "./records.ts";

const MAX_ENTRIES = 0xffff;

export interface MrtTableEntry {
  /** Its place among the peers given to the writer. */
  readonly peerIndex: number;
  readonly pathId: number;
  readonly attributes: PathAttributes;
  readonly nextHop: NextHop;
}

export class MrtTableWriter {
  readonly #writer = new ByteWriter(1 << 16);
  readonly #seconds: number;
  #sequence = 0;

  /** `time` stamps every record and entry. */
  constructor(routerId: number, peers: readonly (MrtPeer & { readonly routerId: number })[], time: number) {
    this.#seconds = Math.floor(time / 1000);
    this.#record(TableSubtype.PeerIndex, (writer) => {
      writer.u32(routerId).u16(0).u16(peers.length);
      for (const peer of peers) {
        writer.u8(PeerType.FourOctetAs | (peer.address.family === 6 ? PeerType.Ipv6 : 0)).u32(peer.routerId);
        writeAddress(writer, peer.address);
        writer.u32(peer.asn);
      }
    });
  }

  /** Only routes with a path identifier get the ADD-PATH subtypes, which older readers skip. */
  add(prefix: Prefix, entries: readonly MrtTableEntry[]): void {
    const isIpv4 = prefix.family === 4;
    this.#rib(
      isIpv4 ? TableSubtype.Ipv4 : TableSubtype.Ipv6,
      prefix,
      entries.filter((entry) => entry.pathId === 0),
    );
    this.#rib(
      isIpv4 ? TableSubtype.Ipv4AddPath : TableSubtype.Ipv6AddPath,
      prefix,
      entries.filter((entry) => entry.pathId !== 0),
    );
  }

  /** What has been written since the last call. */
  take(): Uint8Array {
    const bytes = this.#writer.finish();
    this.#writer.truncate(0);
    return bytes;
  }

  #rib(subtype: number, prefix: Prefix, entries: readonly MrtTableEntry[]): void {
    for (let first = 0; first < entries.length; first += MAX_ENTRIES) {
      const some = entries.slice(first, first + MAX_ENTRIES);
      this.#record(subtype, (writer) => {
        writePrefix(writer.u32(this.#sequence++), prefix);
        writer.u16(some.length);
        for (const entry of some) {
          writer.u16(entry.peerIndex).u32(this.#seconds);
          if (entry.pathId !== 0) writer.u32(entry.pathId);
          writeAttributes(writer, entry);
        }
      });
    }
  }

  #record(subtype: number, writeBody: (writer: ByteWriter) => void): void {
    const writer = this.#writer.u32(this.#seconds).u16(MrtType.TableDumpV2).u16(subtype).u32(0);
    const start = writer.length;
    writeBody(writer);
    const length = writer.length - start;
    writer.patchU16(start - 4, length >>> 16);
    writer.patchU16(start - 2, length & 0xffff);
  }
}

/** Of MP_REACH_NLRI, only the next hop and its length are kept (§4.3.4). */
function writeAttributes(writer: ByteWriter, { attributes, nextHop }: MrtTableEntry): void {
  const start = writer.u16(0).length;
  const isClassic = nextHop.address.family === 4;
  const type = isClassic ? AttributeType.NextHop : AttributeType.MpReach;
  const place = attributes.position(type);
  writer.bytes(attributes.bytes, attributes.start, place);
  writeAttributeHeader(
    writer,
    isClassic ? WELL_KNOWN : OPTIONAL,
    type,
    nextHopLength(nextHop) + (isClassic ? 0 : 1),
  );
  if (!isClassic) writer.u8(nextHopLength(nextHop));
  writeNextHop(writer, nextHop);
  writer.bytes(attributes.bytes, place, attributes.end);
  writer.patchU16(start - 2, writer.length - start);
}
