// ROUTE-REFRESH (RFC 2918 §3), and the markers of its enhanced form (RFC 7313 §3.2).
import type { Family } from "../address/address.ts";
import { afiOf, familyOf, SAFI_UNICAST } from "../address/afi.ts";
import { readU16 } from "../bytes/big-endian.ts";
import { encodeMessage, HEADER_LENGTH, MessageType } from "./header.ts";
import { badLength } from "./message-stream.ts";
import { ErrorCode, ProtocolError } from "./protocol-error.ts";

/** By subtype. */
const KINDS = ["request", "begin", "end"] as const;
const BODY_LENGTH = 4;

export interface RouteRefresh {
  readonly family: Family;
  readonly kind: (typeof KINDS)[number];
}

export function encodeRouteRefresh({ family, kind }: RouteRefresh): Uint8Array {
  return encodeMessage(MessageType.RouteRefresh, (writer) =>
    writer.u16(afiOf(family)).u8(KINDS.indexOf(kind)).u8(SAFI_UNICAST),
  );
}

/** Undefined for one that must be ignored: of an unknown subtype, or a family that we do not carry. */
export function decodeRouteRefresh(body: Uint8Array, enhanced: boolean): RouteRefresh | undefined {
  // Without the enhanced capability the subtype is a reserved field.
  const kind = KINDS.at(enhanced && body.length > 2 ? body[2] : 0);
  if (kind === undefined) return undefined;
  if (kind !== "request" && body.length !== BODY_LENGTH) {
    const data = encodeMessage(MessageType.RouteRefresh, (writer) => writer.bytes(body));
    const notification = { code: ErrorCode.RouteRefresh, subcode: 1, data };
    throw new ProtocolError(notification, "ROUTE-REFRESH", 0, `a marker of ${body.length} octets, not 4`);
  }
  if (body.length < BODY_LENGTH) throw badLength(HEADER_LENGTH + body.length);
  const family = familyOf(readU16(body, 0), body[3]);
  return family && { family, kind };
}
