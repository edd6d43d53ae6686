export * from "./address/address.ts";
export * from "./address/afi.ts";
export * from "./address/asn.ts";
export * from "./address/prefix.ts";
export * from "./address/prefix-run.ts";
export * from "./address/text-error.ts";
export {
  type AsPath,
  type AsPathSegment,
  asPathLength,
  formatAsPath,
  prependAsns,
  SegmentType,
  sequenceOf,
} from "./attributes/as-path.ts";
export * from "./attributes/communities.ts";
export {
  type AttributeChanges,
  type AttributeEdit,
  appendLargeCommunities,
  editsFor,
  Origin,
} from "./attributes/edits.ts";
export { PathAttributes } from "./attributes/path-attributes.ts";
export * from "./bytes/big-endian.ts";
export * from "./bytes/byte-reader.ts";
export * from "./bytes/byte-writer.ts";
export * from "./bytes/decode-error.ts";
export * from "./message/header.ts";
export { badMessageType, MessageStream } from "./message/message-stream.ts";
export * from "./message/notification.ts";
export * from "./message/notification-text.ts";
export * from "./message/protocol-error.ts";
export * from "./message/route-refresh.ts";
export { isMrt, MrtReader } from "./mrt/mrt-reader.ts";
export type { MrtAnnouncement, MrtEvent } from "./mrt/records.ts";
export { MrtTableWriter } from "./mrt/table-writer.ts";
export * from "./open/negotiate.ts";
export * from "./open/open.ts";
export { OpenSubcode } from "./open/open-error.ts";
export type { Role } from "./open/role.ts";
export { encodeRtrPdu, writeRtrPdu } from "./rtr/encode-pdu.ts";
export {
  describeRtrError,
  RTR_DEFAULT_TIMERS,
  RTR_LATEST_VERSION,
  type RtrAspa,
  RtrError,
  RtrErrorCode,
  type RtrErrorReport,
  type RtrPdu,
  type RtrPrefix,
  type RtrTimers,
} from "./rtr/pdu.ts";
export { RtrStream } from "./rtr/pdu-stream.ts";
export { type CarriedKind, type CertificateRequest, certificateRequest } from "./security/request.ts";
export * from "./security/security-error.ts";
export * from "./security/security-message.ts";
export * from "./table/hash-index.ts";
export * from "./table/prefix-map.ts";
export * from "./table/prefix-table.ts";
export * from "./table/rows.ts";
export { type Announcement, decodeUpdate, type Update, type UpdateOptions } from "./update/decode-update.ts";
export * from "./update/next-hop.ts";
export * from "./update/update-encoder.ts";
