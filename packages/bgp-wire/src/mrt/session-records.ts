// BGP4MP (RFC 6396 §4.4; RFC 8050 §3): the messages and state changes of a collector's sessions.
import { FAMILIES } from "../address/address.ts";
import { familyOf } from "../address/afi.ts";
import type { ByteReader } from "../bytes/byte-reader.ts";
import { HEADER_LENGTH, MARKER_LENGTH, MessageType } from "../message/header.ts";
import { decodeUpdate } from "../update/decode-update.ts";
import { type MrtEvent, readAddress } from "./records.ts";

const ESTABLISHED = 6;

/** The LOCAL subtypes are left out: they hold what the collector sent, not what its peer did. */
const SUBTYPES = new Map([
  [0, { isMessage: false, fourOctetAs: false, addPath: false }],
  [1, { isMessage: true, fourOctetAs: false, addPath: false }],
  [4, { isMessage: true, fourOctetAs: true, addPath: false }],
  [5, { isMessage: false, fourOctetAs: true, addPath: false }],
  [8, { isMessage: true, fourOctetAs: false, addPath: true }],
  [9, { isMessage: true, fourOctetAs: true, addPath: true }],
]);

export function readBgp4mp(reader: ByteReader, subtype: number): MrtEvent[] {
  const form = SUBTYPES.get(subtype);
  if (form === undefined) return [];
  const { fourOctetAs } = form;
  const asn = fourOctetAs ? reader.u32("peer AS") : reader.u16("peer AS");
  reader.bytes(fourOctetAs ? 6 : 4, "local AS and interface index");
  const family = familyOf(reader.u16("address family"));
  // Quagga logs the state changes of a peer that has no address yet.
  if (family === undefined) return form.isMessage ? reader.fail("address family", "is not IPv4 or IPv6") : [];
  const peer = { address: readAddress(reader, family, "peer address"), asn };
  readAddress(reader, family, "local address");

  if (!form.isMessage) {
    const [from, to] = [reader.u16("old state"), reader.u16("new state")];
    return from === ESTABLISHED && to !== ESTABLISHED ? [{ kind: "peer-down", peer }] : [];
  }
  reader.bytes(MARKER_LENGTH, "marker");
  const length = reader.u16("message length");
  if (reader.u8("message type") !== MessageType.Update) return [];
  const { withdrawn, announced, faults } = decodeUpdate(reader.bytes(length - HEADER_LENGTH, "UPDATE"), {
    source: "archive",
    fourOctetAs,
    addPath: form.addPath ? FAMILIES : undefined,
  });
  const routes: MrtEvent = { kind: "routes", peer, withdrawn, announced };
  const fatal = faults.find(({ remedy }) => remedy === "withdraw");
  return fatal ? [{ kind: "damaged", error: fatal.error }, routes] : [routes];
}
