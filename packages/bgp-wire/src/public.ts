// `sobgp/bgp-wire`. Unlike index.ts, which only the other packages see, this is promised to users.
export { type Address, type Family, formatAddress, parseAddress } from "./address/address.ts";
export { parseAsn } from "./address/asn.ts";
export { comparePrefixes, covers, formatPrefix, type Prefix, parsePrefix } from "./address/prefix.ts";
export { TextError } from "./address/text-error.ts";
export { type AsPath, formatAsPath, SegmentType, sequenceOf } from "./attributes/as-path.ts";
export {
  formatCommunity,
  formatLargeCommunity,
  type LargeCommunity,
  parseCommunity,
  parseLargeCommunity,
} from "./attributes/communities.ts";
export { type AttributeChanges, Origin } from "./attributes/edits.ts";
export { PathAttributes } from "./attributes/path-attributes.ts";
export { DecodeError } from "./bytes/decode-error.ts";
export { encodeKeepalive, MessageType } from "./message/header.ts";
export { MessageStream } from "./message/message-stream.ts";
export { decodeNotification, encodeNotification } from "./message/notification.ts";
export { describeNotification } from "./message/notification-text.ts";
export { type Notification, ProtocolError } from "./message/protocol-error.ts";
export { decodeRouteRefresh, encodeRouteRefresh, type RouteRefresh } from "./message/route-refresh.ts";
export { MrtReader } from "./mrt/mrt-reader.ts";
export type { MrtEvent } from "./mrt/records.ts";
export type { Capabilities } from "./open/capabilities.ts";
export { decodeOpen, encodeOpen, type Open } from "./open/open.ts";
export { decodeSecurity, encodeSecurity, type SecurityTlv } from "./security/security-message.ts";
export { decodeUpdate, type Update, type UpdateOptions } from "./update/decode-update.ts";
export { encodeUpdate, type UpdateContent } from "./update/encode-update.ts";
export type { NextHop } from "./update/next-hop.ts";
export { encodeEndOfRib, type UpdateFormat } from "./update/update-encoder.ts";
