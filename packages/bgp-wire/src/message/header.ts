// The header that every message starts with (RFC 4271 §4.1).
import { ByteWriter } from "../bytes/byte-writer.ts";

export const MessageType = {
  Open: 1,
  Update: 2,
  Notification: 3,
  Keepalive: 4,
  RouteRefresh: 5,
  Security: 6,
} as const;
export type MessageType = (typeof MessageType)[keyof typeof MessageType];

export const MARKER_LENGTH = 16;
export const HEADER_LENGTH = 19;
export const MAX_MESSAGE_LENGTH = 4096;
/** RFC 8654 §4. */
export const MAX_EXTENDED_MESSAGE_LENGTH = 65535;

/** Writes a header and returns where it starts, for `endMessage`. */
export function beginMessage(writer: ByteWriter, type: MessageType): number {
  const start = writer.length;
  writer.u32(-1).u32(-1).u32(-1).u32(-1).u16(0).u8(type);
  return start;
}

export function endMessage(writer: ByteWriter, start: number): void {
  writer.patchU16(start + MARKER_LENGTH, writer.length - start);
}

/** One whole message, whose body `writeBody` supplies. */
export function encodeMessage(type: MessageType, writeBody?: (writer: ByteWriter) => void): Uint8Array {
  const writer = new ByteWriter();
  beginMessage(writer, type);
  writeBody?.(writer);
  endMessage(writer, 0);
  return writer.finish();
}

export function encodeKeepalive(): Uint8Array {
  return encodeMessage(MessageType.Keepalive);
}
