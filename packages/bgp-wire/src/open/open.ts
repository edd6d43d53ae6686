// OPEN (RFC 4271 §4.2). This checks its form; whether we accept it is for `negotiate` to say.
import { AS_TRANS } from "../address/asn.ts";
import { ByteReader } from "../bytes/byte-reader.ts";
import { DecodeError } from "../bytes/decode-error.ts";
import { encodeMessage, MessageType } from "../message/header.ts";
import { ProtocolError } from "../message/protocol-error.ts";
import { type Capabilities, encodeCapabilities, readCapabilities } from "./capabilities.ts";
import { OpenSubcode, openError } from "./open-error.ts";

const VERSION = 4;
const CAPABILITIES_PARAMETER = 2;
/** RFC 9072 §2. */
const EXTENDED_PARAMETERS = 255;

export interface Open {
  /** The true AS, also where the header has AS_TRANS. */
  readonly asn: number;
  /** In seconds. */
  readonly holdTime: number;
  /** Unsigned. */
  readonly routerId: number;
  readonly capabilities: Capabilities;
}

/** All our capabilities together take under 100 octets, so the form of RFC 9072 is never needed. */
export function encodeOpen({ asn, holdTime, routerId, capabilities }: Open): Uint8Array {
  const parameter = encodeCapabilities(capabilities);
  return encodeMessage(MessageType.Open, (writer) => {
    const twoOctetAs = asn > 0xffff ? AS_TRANS : asn;
    writer.u8(VERSION).u16(twoOctetAs).u16(holdTime).u32(routerId);
    if (parameter.length === 0) writer.u8(0);
    else {
      writer.u8(2 + parameter.length);
      writer.u8(CAPABILITIES_PARAMETER).u8(parameter.length).bytes(parameter);
    }
  });
}

/** Throws a ProtocolError. */
export function decodeOpen(body: Uint8Array): Open {
  try {
    return readOpen(new ByteReader(body), body);
  } catch (error) {
    if (!(error instanceof DecodeError) || error instanceof ProtocolError) throw error;
    throw openError(OpenSubcode.Malformed, "parameters", error.message);
  }
}

function readOpen(reader: ByteReader, body: Uint8Array): Open {
  const version = reader.u8("version");
  if (version !== VERSION) {
    throw openError(OpenSubcode.Version, "version", `${version} is not 4`, Uint8Array.of(0, VERSION));
  }
  const twoOctetAs = reader.u16("AS");
  const holdTime = reader.u16("hold time");
  const routerId = reader.u32("identifier");
  const capabilities = readParameters(reader, body);
  const asn = capabilities.fourOctetAs ?? twoOctetAs;
  if (asn === 0 || twoOctetAs === 0) throw openError(OpenSubcode.PeerAs, "AS", "AS 0 is reserved (RFC 7607)");
  if (holdTime === 1 || holdTime === 2) {
    throw openError(OpenSubcode.HoldTime, "hold time", `${holdTime} is neither 0 nor at least 3`);
  }
  if (routerId === 0) throw openError(OpenSubcode.Identifier, "identifier", "it is zero (RFC 6286 §2.2)");
  return { asn, holdTime, routerId, capabilities };
}

function readParameters(reader: ByteReader, body: Uint8Array): Capabilities {
  let length = reader.u8("parameters length");
  const isExtended = length > 0 && body[reader.offset] === EXTENDED_PARAMETERS;
  if (isExtended) {
    reader.u8("extended parameters type");
    length = reader.u16("extended parameters length");
  }
  const parameters = reader.section(length, "parameters");
  reader.expectEnd("parameters");

  let capabilities: Capabilities = {};
  while (parameters.remaining > 0) {
    const type = parameters.u8("parameter type");
    const size = isExtended ? parameters.u16("parameter length") : parameters.u8("parameter length");
    const parameter = parameters.section(size, "parameter");
    if (type !== CAPABILITIES_PARAMETER) {
      throw openError(OpenSubcode.Parameter, "parameters", `type ${type} is unknown`);
    }
    capabilities = readCapabilities(parameter, capabilities);
  }
  return capabilities;
}
