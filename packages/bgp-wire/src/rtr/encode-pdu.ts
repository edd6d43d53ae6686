import { writeAddress } from "../address/address.ts";
import { ByteWriter } from "../bytes/byte-writer.ts";
import { PduType, RTR_HEADER_LENGTH, type RtrPdu } from "./pdu.ts";

/** We serve neither router keys nor ASPAs. */
export type OutgoingRtrPdu = Exclude<RtrPdu, { type: "router-key" | "aspa" }>;

/** RFC 8210 §5.11 lets the copy of an erroneous PDU be cut short. */
const MAX_COPY = 256;

export function encodeRtrPdu(version: number, pdu: OutgoingRtrPdu): Uint8Array {
  const writer = new ByteWriter();
  writeRtrPdu(writer, version, pdu);
  return writer.view();
}

export function writeRtrPdu(writer: ByteWriter, version: number, pdu: OutgoingRtrPdu): void {
  const header = (type: number, field: number, bodyLength: number): ByteWriter =>
    writer
      .u8(version)
      .u8(type)
      .u16(field)
      .u32(RTR_HEADER_LENGTH + bodyLength);
  switch (pdu.type) {
    case "serial-notify":
      header(PduType.serialNotify, pdu.session, 4).u32(pdu.serial);
      break;
    case "serial-query":
      header(PduType.serialQuery, pdu.session, 4).u32(pdu.serial);
      break;
    case "reset-query":
      header(PduType.resetQuery, 0, 0);
      break;
    case "cache-response":
      header(PduType.cacheResponse, pdu.session, 0);
      break;
    case "cache-reset":
      header(PduType.cacheReset, 0, 0);
      break;
    case "prefix":
      if (pdu.prefix.family === 4) header(PduType.ipv4Prefix, 0, 12);
      else header(PduType.ipv6Prefix, 0, 24);
      writer.u8(Number(pdu.announce)).u8(pdu.prefix.length).u8(pdu.maxLength).u8(0);
      writeAddress(writer, pdu.prefix);
      writer.u32(pdu.asn);
      break;
    case "end-of-data":
      header(PduType.endOfData, pdu.session, version === 0 ? 4 : 16).u32(pdu.serial);
      if (version > 0) writer.u32(pdu.timers.refresh).u32(pdu.timers.retry).u32(pdu.timers.expire);
      break;
    case "error-report": {
      const copy = pdu.erroneousPdu.subarray(0, MAX_COPY);
      const text = new TextEncoder().encode(pdu.text);
      header(PduType.errorReport, pdu.code, 8 + copy.length + text.length);
      writer.u32(copy.length).bytes(copy).u32(text.length).bytes(text);
    }
  }
}
