// The Request TLV (ng §4.3.5), which asks a neighbor for certificates.
import { type Address, addressFromBytes, writeAddress } from "../address/address.ts";
import type { ByteReader } from "../bytes/byte-reader.ts";
import type { ByteWriter } from "../bytes/byte-writer.ts";
import { DecodeError } from "../bytes/decode-error.ts";

/** The kinds of certificate that a SECURITY message can carry. */
export type CarriedKind = "entitycert" | "as-policycert" | "prefix-policycert";

/** The entries of a list are alternatives; an empty list sets no condition. */
export interface CertificateRequest {
  readonly kind: CarriedKind | "any";
  readonly origins: readonly number[];
  readonly signers: readonly number[];
  readonly addresses: readonly Address[];
  readonly firstSerials: readonly bigint[];
  readonly lastSerials: readonly bigint[];
}

export const REQUEST_TLV = 4;
/** Type, request type, length and two reserved octets. */
const REQUEST_HEADER_LENGTH = 8;

/** In the order of their numbers, from 1. */
const REQUEST_KINDS = ["any", "entitycert", "as-policycert", "prefix-policycert"] as const;
const SubTv = { origin: 1, signer: 2, ipv4: 3, ipv6: 4, firstSerial: 5, lastSerial: 6 } as const;

export function certificateRequest(conditions: Partial<CertificateRequest> = {}): CertificateRequest {
  const none = { origins: [], signers: [], addresses: [], firstSerials: [], lastSerials: [] };
  return { kind: "any", ...none, ...conditions };
}

/**
 * Reads what follows the TLV type. Broken framing throws; a request that is well framed but cannot
 * be understood yields the reason, because the TLVs after it are still good (ng §5.3).
 */
export function readRequest(reader: ByteReader): CertificateRequest | string {
  const type = reader.u16("request type");
  const length = reader.u16("Request length");
  reader.u16("Request reserved field");
  if (length < REQUEST_HEADER_LENGTH) reader.fail("Request length", `${length} is less than its own header`);
  const subTvs = reader.section(length - REQUEST_HEADER_LENGTH, "Request subTVs");
  const kind = REQUEST_KINDS[type - 1];
  if (kind === undefined) return `request type ${type} is unknown`;
  try {
    const request = { kind, ...readConditions(subTvs) };
    const hasNoBlocks = kind === "entitycert" || kind === "as-policycert";
    return hasNoBlocks && request.addresses.length > 0 ? `an ${kind} holds no addresses` : request;
  } catch (error) {
    if (error instanceof DecodeError) return error.message;
    throw error;
  }
}

function readConditions(reader: ByteReader): Omit<CertificateRequest, "kind"> {
  const origins: number[] = [];
  const signers: number[] = [];
  const addresses: Address[] = [];
  const firstSerials: bigint[] = [];
  const lastSerials: bigint[] = [];
  while (reader.remaining > 0) {
    const type = reader.u16("subTV type");
    if (type === SubTv.origin) origins.push(reader.u32("origin AS"));
    else if (type === SubTv.signer) signers.push(reader.u32("signer AS"));
    else if (type === SubTv.ipv4) addresses.push(addressFromBytes(4, reader.bytes(4, "IPv4 address")));
    else if (type === SubTv.ipv6) addresses.push(addressFromBytes(6, reader.bytes(16, "IPv6 address")));
    else if (type === SubTv.firstSerial) firstSerials.push(readSerial(reader));
    else if (type === SubTv.lastSerial) lastSerials.push(readSerial(reader));
    else reader.fail("subTV type", `${type} is unknown, and so is its length`);
  }
  return { origins, signers, addresses, firstSerials, lastSerials };
}

function readSerial(reader: ByteReader): bigint {
  return (BigInt(reader.u32("serial")) << 32n) | BigInt(reader.u32("serial"));
}

export function writeRequest(writer: ByteWriter, request: CertificateRequest): void {
  const start = writer.length;
  const type = REQUEST_KINDS.indexOf(request.kind) + 1;
  writer.u16(REQUEST_TLV).u16(type).u16(0).u16(0);
  for (const asn of request.origins) writer.u16(SubTv.origin).u32(asn);
  for (const asn of request.signers) writer.u16(SubTv.signer).u32(asn);
  for (const address of request.addresses) {
    writeAddress(writer.u16(address.family === 4 ? SubTv.ipv4 : SubTv.ipv6), address);
  }
  for (const serial of request.firstSerials) writeSerial(writer.u16(SubTv.firstSerial), serial);
  for (const serial of request.lastSerials) writeSerial(writer.u16(SubTv.lastSerial), serial);
  writer.patchU16(start + 4, writer.length - start);
}

function writeSerial(writer: ByteWriter, serial: bigint): void {
  writer.u32(Number(serial >> 32n)).u32(Number(serial & 0xffffffffn));
}
