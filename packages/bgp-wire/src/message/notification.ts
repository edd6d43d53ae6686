// NOTIFICATION (RFC 4271 §4.5), with the Cease subcodes of RFC 4486 and the messages of RFC 9003.
import type { Family } from "../address/address.ts";
import { afiOf, SAFI_UNICAST } from "../address/afi.ts";
import { ByteReader } from "../bytes/byte-reader.ts";
import { ByteWriter } from "../bytes/byte-writer.ts";
import { encodeMessage, HEADER_LENGTH, MAX_MESSAGE_LENGTH, MessageType } from "./header.ts";
import { ErrorCode, type Notification } from "./protocol-error.ts";

const code = ErrorCode.Cease;

export const Cease = {
  PrefixLimit: { code, subcode: 1 },
  Shutdown: { code, subcode: 2 },
  Deconfigured: { code, subcode: 3 },
  Reset: { code, subcode: 4 },
  Rejected: { code, subcode: 5 },
  ConfigurationChange: { code, subcode: 6 },
  Collision: { code, subcode: 7 },
  OutOfResources: { code, subcode: 8 },
} as const satisfies Record<string, Notification>;

const MAX_SHUTDOWN_MESSAGE = 255;

/** Data that would not fit is cut short (RFC 8654 §5). */
export function encodeNotification(notification: Notification, maxLength = MAX_MESSAGE_LENGTH): Uint8Array {
  return encodeMessage(MessageType.Notification, (writer) => {
    writer.u8(notification.code).u8(notification.subcode);
    if (notification.data) writer.bytes(notification.data.subarray(0, maxLength - HEADER_LENGTH - 2));
  });
}

/** The data is a copy. */
export function decodeNotification(body: Uint8Array): Notification {
  const reader = new ByteReader(body);
  return {
    code: reader.u8("NOTIFICATION code"),
    subcode: reader.u8("NOTIFICATION subcode"),
    data: new Uint8Array(reader.rest()),
  };
}

/** RFC 4486 §4. */
export function prefixLimitReached(family: Family, limit: number): Notification {
  const data = new ByteWriter().u16(afiOf(family)).u8(SAFI_UNICAST).u32(limit).finish();
  return { ...Cease.PrefixLimit, data };
}

/** Adds the operator's words to a shutdown or a reset. Too many are cut between characters. */
export function withShutdownMessage(
  cease: typeof Cease.Shutdown | typeof Cease.Reset,
  message: string | undefined,
): Notification {
  if (!message) return cease;
  const data = new Uint8Array(1 + MAX_SHUTDOWN_MESSAGE);
  data[0] = new TextEncoder().encodeInto(message, data.subarray(1)).written;
  return { ...cease, data: data.subarray(0, 1 + data[0]) };
}

/** Undefined unless there is one, of the stated length and in valid UTF-8 (RFC 9003 §2). Not escaped. */
export function shutdownMessageOf({ code, subcode, data }: Notification): string | undefined {
  const mayHaveOne =
    code === ErrorCode.Cease && (subcode === Cease.Shutdown.subcode || subcode === Cease.Reset.subcode);
  if (!mayHaveOne || !data?.[0] || data[0] >= data.length) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(data.subarray(1, 1 + data[0]));
  } catch {
    return undefined;
  }
}
