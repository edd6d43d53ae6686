import { encodeMessage, encodeOpen, FAMILIES, MessageType, parseAddress } from "@sobgp/bgp-wire";
import { memberAsn } from "../workload/workload.ts";
import { memberAddress } from "./lan.ts";

export const KEEPALIVE: Uint8Array = encodeMessage(MessageType.Keepalive);

/** A member's OPEN, and the KEEPALIVE that accepts whatever the server answers. */
export function greeting(member: number, holdTime: number, addPath: boolean): Uint8Array {
  const asn = memberAsn(member);
  const capabilities = {
    families: FAMILIES,
    fourOctetAs: asn,
    routeRefresh: true,
    addPath: { send: [], receive: addPath ? FAMILIES : [] },
  };
  const routerId = parseAddress(memberAddress(member)).w0 >>> 0;
  return Buffer.concat([encodeOpen({ asn, holdTime, routerId, capabilities }), KEEPALIVE]);
}
