import {
  addressBits,
  addressFromBytes,
  type Family,
  formatAddress,
  sameAddress,
} from "../address/address.ts";
import { prefixOf } from "../address/prefix.ts";
import { readU16, readU32 } from "../bytes/big-endian.ts";
import {
  PduType,
  RTR_DEFAULT_TIMERS,
  RTR_HEADER_LENGTH,
  RTR_LATEST_VERSION,
  RTR_MAX_LENGTH,
  type RtrAspa,
  RtrError,
  RtrErrorCode,
  type RtrErrorReport,
  type RtrPdu,
  type RtrPrefix,
} from "./pdu.ts";

/** The length of the PDU that starts at `at`, or undefined until all of it has arrived. */
export function completeRtrLength(bytes: Uint8Array, at: number): number | undefined {
  if (bytes.length - at < RTR_HEADER_LENGTH) return undefined;
  const length = readU32(bytes, at + 4);
  if (length < RTR_HEADER_LENGTH || length > RTR_MAX_LENGTH) corrupt(`a PDU cannot be ${length} octets long`);
  return bytes.length - at < length ? undefined : length;
}

/** Decodes the PDU that starts at `at`. Its version is its first octet. Throws RtrError. */
export function decodeRtrPdu(bytes: Uint8Array, at = 0): RtrPdu {
  const length = completeRtrLength(bytes, at) ?? corrupt("the PDU is cut short");
  const version = bytes[at];
  const type = bytes[at + 1];
  const session = readU16(bytes, at + 2);
  if (type === PduType.errorReport) return decodeErrorReport(bytes.subarray(at, at + length));
  // RFC 8210 §7: during negotiation a Serial Notify of any version is ignored.
  if (version > RTR_LATEST_VERSION && type !== PduType.serialNotify) {
    throw new RtrError(RtrErrorCode.unsupportedProtocolVersion, `version ${version} is unknown`);
  }
  switch (type) {
    case PduType.ipv4Prefix:
      expectLength(length, 20, "an IPv4 Prefix");
      return decodePrefix(bytes, at + RTR_HEADER_LENGTH, 4);
    case PduType.ipv6Prefix:
      expectLength(length, 32, "an IPv6 Prefix");
      return decodePrefix(bytes, at + RTR_HEADER_LENGTH, 6);
    case PduType.serialNotify:
      expectLength(length, 12, "a Serial Notify");
      return { type: "serial-notify", session, serial: readU32(bytes, at + 8) };
    case PduType.serialQuery:
      expectLength(length, 12, "a Serial Query");
      return { type: "serial-query", session, serial: readU32(bytes, at + 8) };
    case PduType.resetQuery:
      expectLength(length, 8, "a Reset Query");
      return { type: "reset-query" };
    case PduType.cacheResponse:
      expectLength(length, 8, "a Cache Response");
      return { type: "cache-response", session };
    case PduType.cacheReset:
      expectLength(length, 8, "a Cache Reset");
      return { type: "cache-reset" };
    case PduType.endOfData: {
      expectLength(length, version === 0 ? 12 : 24, `a version ${version} End of Data`);
      const [serial, refresh, retry, expire] = readWords(bytes, at + 8, at + length);
      const timers = version === 0 ? RTR_DEFAULT_TIMERS : { refresh, retry, expire };
      return { type: "end-of-data", session, serial, timers };
    }
  }
  if (type === PduType.routerKey && version >= 1) {
    if (length < 32) corrupt(`a Router Key cannot be ${length} octets long`);
    return { type: "router-key" };
  }
  if (type === PduType.aspa && version >= 2) return decodeAspa(bytes.subarray(at, at + length));
  throw new RtrError(RtrErrorCode.unsupportedPduType, `version ${version} has no PDU of type ${type}`);
}

function decodePrefix(bytes: Uint8Array, at: number, family: Family): RtrPrefix {
  const length = bytes[at + 1];
  const maxLength = bytes[at + 2];
  const address = addressFromBytes(family, bytes, at + 4);
  const prefix = prefixOf(address, length);
  if (length > maxLength || maxLength > addressBits(family)) {
    corrupt(`${formatAddress(address)}/${length} cannot have the maximum length ${maxLength}`);
  }
  if (!sameAddress(prefix, address)) corrupt(`${formatAddress(address)}/${length} has host bits set`);
  const asn = readU32(bytes, at + 4 + addressBits(family) / 8);
  return { type: "prefix", announce: (bytes[at] & 1) === 1, prefix, maxLength, asn };
}

/**
 * Deployed caches (StayRTR 0.5) use the layout of revision 10 under the same version number: flags,
 * family and a count come before the customer, and the header holds zero. Read in today's layout
 * that would be a withdrawal with providers, which is forbidden, so the two cannot be confused.
 */
function decodeAspa(pdu: Uint8Array): RtrAspa {
  if (pdu.length < 12 || pdu.length % 4 !== 0) corrupt(`an ASPA cannot be ${pdu.length} octets long`);
  const announce = (pdu[2] & 1) === 1;
  if (!announce && pdu.length > 12) {
    const [customer, ...providers] = readWords(pdu, 12, pdu.length);
    if (readU16(pdu, 10) !== providers.length) corrupt("an ASPA withdrawal lists providers");
    return { type: "aspa", announce: (pdu[8] & 1) === 1, customer, providers, family: pdu[9] & 1 ? 6 : 4 };
  }
  const [customer, ...providers] = readWords(pdu, 8, pdu.length);
  if (announce && (providers.length === 0 || (providers.length > 1 && providers.includes(0)))) {
    const problem = providers.length === 0 ? "no provider" : "AS 0 among other providers";
    throw new RtrError(RtrErrorCode.aspaProviderListError, `the ASPA of AS${customer} lists ${problem}`);
  }
  return { type: "aspa", announce, customer, providers };
}

function decodeErrorReport(pdu: Uint8Array): RtrErrorReport {
  const textAt = 16 + readU32(pdu, 8);
  if (textAt > pdu.length || textAt + readU32(pdu, textAt - 4) !== pdu.length) {
    corrupt("the lengths inside an Error Report do not add up");
  }
  // StayRTR ends the text with a NUL.
  const text = new TextDecoder().decode(pdu.subarray(textAt)).replace(/\0$/, "");
  return { type: "error-report", code: readU16(pdu, 2), erroneousPdu: pdu.subarray(12, textAt - 4), text };
}

function readWords(bytes: Uint8Array, start: number, end: number): number[] {
  return Array.from({ length: (end - start) / 4 }, (_, index) => readU32(bytes, start + index * 4));
}

function expectLength(length: number, expected: number, what: string): void {
  if (length !== expected) corrupt(`${what} has ${expected} octets, not ${length}`);
}

function corrupt(problem: string): never {
  throw new RtrError(RtrErrorCode.corruptData, problem);
}
