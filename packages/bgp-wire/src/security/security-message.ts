// The SECURITY message. "ng §" in this folder is draft-ng-sobgp-bgp-extensions-01.
import { ByteReader } from "../bytes/byte-reader.ts";
import { ByteWriter } from "../bytes/byte-writer.ts";
import { DecodeError } from "../bytes/decode-error.ts";
import { beginMessage, endMessage, HEADER_LENGTH, MessageType } from "../message/header.ts";
import { ProtocolError } from "../message/protocol-error.ts";
import {
  type CarriedKind,
  type CertificateRequest,
  REQUEST_TLV,
  readRequest,
  writeRequest,
} from "./request.ts";
import { SecurityError } from "./security-error.ts";

/** ng §4.3.1. */
export const SecurityOption = { CertificatesFirst: 1, ValidatedOnly: 2 } as const;

export type OptionTlv =
  | { readonly type: "option-request" | "option-nak"; readonly codes: readonly number[] }
  | { readonly type: "option-ack" };

export interface CertificateTlv {
  readonly type: "certificate";
  /** What the sender says it is. */
  readonly kind: CarriedKind;
  readonly bytes: Uint8Array;
}

export type SecurityTlv =
  OptionTlv | CertificateTlv | { readonly type: "request"; readonly request: CertificateRequest };

export type ReceivedSecurityTlv =
  SecurityTlv | { readonly type: "senseless-request"; readonly problem: string };

const TLV_HEADER_LENGTH = 4;
const TlvType = {
  "option-request": 1,
  "option-nak": 2,
  "option-ack": 3,
  entitycert: 5,
  "as-policycert": 6,
  "prefix-policycert": 7,
} as const;

/** The longest certificate that a message of this length can carry. */
export function certificateRoom(maxMessageLength: number): number {
  return maxMessageLength - HEADER_LENGTH - TLV_HEADER_LENGTH;
}

/** Certificates are views of `body`, not looked into. TLVs of unknown types are left out. */
export function decodeSecurity(body: Uint8Array): ReceivedSecurityTlv[] {
  const reader = new ByteReader(body);
  const tlvs: ReceivedSecurityTlv[] = [];
  try {
    while (reader.remaining > 0) {
      const tlv = readTlv(reader);
      if (tlv !== undefined) tlvs.push(tlv);
    }
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    throw new ProtocolError(SecurityError.Framing, "SECURITY message", error.offset, `bad ${error.field}`);
  }
  return tlvs;
}

function readTlv(reader: ByteReader): ReceivedSecurityTlv | undefined {
  const type = reader.u16("TLV type");
  if (type === REQUEST_TLV) {
    const request = readRequest(reader);
    return typeof request === "string"
      ? { type: "senseless-request", problem: request }
      : { type: "request", request };
  }
  const bytes = reader.bytes(reader.u16("TLV length"), "TLV length");
  switch (type) {
    case TlvType["option-request"]:
      return { type: "option-request", codes: [...bytes] };
    case TlvType["option-nak"]:
      return { type: "option-nak", codes: [...bytes] };
    case TlvType["option-ack"]:
      return bytes.length === 0 ? { type: "option-ack" } : reader.fail("Option ACK length", "must be 0");
    case TlvType.entitycert:
      return { type: "certificate", kind: "entitycert", bytes };
    case TlvType["as-policycert"]:
      return { type: "certificate", kind: "as-policycert", bytes };
    case TlvType["prefix-policycert"]:
      return { type: "certificate", kind: "prefix-policycert", bytes };
    default:
      return undefined;
  }
}

/** The TLVs in order, in as few messages as the limit allows, end to end. Each must fit a message alone. */
export function encodeSecurity(tlvs: readonly SecurityTlv[], maxMessageLength: number): Uint8Array {
  const writer = new ByteWriter();
  let message = beginMessage(writer, MessageType.Security);
  for (const tlv of tlvs) {
    const start = writer.length;
    writeTlv(writer, tlv);
    if (writer.length - message <= maxMessageLength) continue;
    const length = writer.length - start;
    if (HEADER_LENGTH + length > maxMessageLength) {
      throw new RangeError(`a TLV of ${length} octets does not fit in a message of ${maxMessageLength}`);
    }
    writer.truncate(start);
    endMessage(writer, message);
    message = beginMessage(writer, MessageType.Security);
    writeTlv(writer, tlv);
  }
  endMessage(writer, message);
  return writer.finish();
}

function writeTlv(writer: ByteWriter, tlv: SecurityTlv): void {
  if (tlv.type === "request") writeRequest(writer, tlv.request);
  else if (tlv.type === "certificate") writer.u16(TlvType[tlv.kind]).u16(tlv.bytes.length).bytes(tlv.bytes);
  else if (tlv.type === "option-ack") writer.u16(TlvType[tlv.type]).u16(0);
  else writer.u16(TlvType[tlv.type]).u16(tlv.codes.length).bytes(Uint8Array.from(tlv.codes));
}
