// The Authcert (§4.1): an AS lets others originate routes inside blocks that it holds.
import {
  afiOf,
  type ByteReader,
  familyOf,
  type Prefix,
  readPrefix,
  SAFI_UNICAST,
  writePrefix,
} from "@sobgp/bgp-wire";
import type { SigningKey } from "./signed.ts";
import { readTlvs, readUrl, type TlvLayout, type TlvSigned, TlvWriter, trimmed } from "./tlv.ts";

export interface AuthcertFields extends Pick<TlvSigned, "signer" | "serial" | "entitycertUrl"> {
  readonly originators: readonly number[];
  readonly blocks: readonly Prefix[];
  readonly validityListUrl?: string;
}

export interface Authcert extends AuthcertFields, TlvSigned {
  readonly kind: "authcert";
}

const Tlv = { signer: 1, originator: 2, serial: 3, entitycertUrl: 4, validityListUrl: 5, block: 14 } as const;

export const AUTHCERT: TlvLayout = {
  name: "Authcert",
  typeId: 1,
  rules: new Map([
    [Tlv.signer, { name: "Authorizing AS", count: "one" }],
    [Tlv.originator, { name: "Authorized Originator", count: "many" }],
    [Tlv.serial, { name: "Serial Number", count: "one" }],
    [Tlv.entitycertUrl, { name: "Entitycert URL", count: "optional" }],
    [Tlv.validityListUrl, { name: "Validity List URL", count: "optional" }],
    [Tlv.block, { name: "Address Block", count: "many" }],
  ]),
};

export function decodeAuthcert(bytes: Uint8Array): Authcert {
  let signer = 0;
  let serial = 0;
  let entitycertUrl: string | undefined;
  let validityListUrl: string | undefined;
  const originators: number[] = [];
  const blocks: Prefix[] = [];
  const { signedBytes, signature, digest, references } = readTlvs(bytes, AUTHCERT, (type, value, field) => {
    if (type === Tlv.signer) signer = value.u32(field);
    else if (type === Tlv.originator) originators.push(value.u32(field));
    else if (type === Tlv.serial) serial = value.u32(field);
    else if (type === Tlv.entitycertUrl) entitycertUrl = readUrl(value);
    else if (type === Tlv.validityListUrl) validityListUrl = readUrl(value);
    else readBlocks(value, field, blocks);
  });
  return {
    kind: "authcert",
    signer,
    serial,
    originators: trimmed(originators),
    blocks: trimmed(blocks),
    entitycertUrl,
    validityListUrl,
    bytes,
    signedBytes,
    signature,
    digest,
    references,
  };
}

/** §4.1.7 only points at RFC 2858; the layout is that of the draft's next revision. */
function readBlocks(value: ByteReader, field: string, blocks: Prefix[]): void {
  const afi = value.u16(field);
  value.u8(field);
  const safi = value.u8(field);
  const family = familyOf(afi, safi) ?? value.fail(field, `AFI ${afi}, SAFI ${safi} is not IP unicast`);
  do blocks.push(readPrefix(value, family, field));
  while (value.remaining > 0);
}

export function signAuthcert(fields: AuthcertFields, key: SigningKey): Authcert {
  const tlvs = new TlvWriter(AUTHCERT)
    .numbers(Tlv.signer, [fields.signer])
    .numbers(Tlv.originator, fields.originators)
    .numbers(Tlv.serial, [fields.serial])
    .url(Tlv.entitycertUrl, fields.entitycertUrl)
    .url(Tlv.validityListUrl, fields.validityListUrl);
  for (const block of fields.blocks) {
    tlvs.add(Tlv.block, (writer) =>
      writePrefix(writer.u16(afiOf(block.family)).u8(0).u8(SAFI_UNICAST), block),
    );
  }
  return decodeAuthcert(tlvs.sign(key));
}
