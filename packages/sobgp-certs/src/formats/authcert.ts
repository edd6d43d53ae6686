// The Authcert (§4.1): an AS lets others originate routes inside blocks that it holds.
import {
  addressBits,
  afiOf,
  ByteReader,
  familyOf,
  type Prefix,
  prefixFromBytes,
  SAFI_UNICAST,
  writePrefix,
} from "@sobgp/bgp-wire";
import type { SigningKey } from "./signed.ts";
import { readUrl, TlvCertificate, type TlvLayout, type TlvSigned, TlvWriter, trimmed } from "./tlv.ts";

export interface AuthcertFields extends Pick<TlvSigned, "signer" | "serial" | "entitycertUrl"> {
  readonly originators: readonly number[];
  readonly blocks: readonly Prefix[];
  readonly validityListUrl?: string;
}

export interface Authcert extends AuthcertFields, TlvSigned {
  readonly kind: "authcert";
  /** Decoded at each use: as objects, those of the whole Internet would take 50 MB. */
  readonly blocks: readonly Prefix[];
  readonly blockCount: number;
}

const Tlv = { signer: 1, originator: 2, serial: 3, entitycertUrl: 4, validityListUrl: 5, block: 14 } as const;
const BLOCK = "Address Block";
const TLV_HEADER_LENGTH = 4;

export const AUTHCERT: TlvLayout = {
  name: "Authcert",
  typeId: 1,
  rules: new Map([
    [Tlv.signer, { name: "Authorizing AS", count: "one" }],
    [Tlv.originator, { name: "Authorized Originator", count: "many" }],
    [Tlv.serial, { name: "Serial Number", count: "one" }],
    [Tlv.entitycertUrl, { name: "Entitycert URL", count: "optional" }],
    [Tlv.validityListUrl, { name: "Validity List URL", count: "optional" }],
    [Tlv.block, { name: BLOCK, count: "many" }],
  ]),
};

class DecodedAuthcert extends TlvCertificate implements Authcert {
  readonly kind = "authcert";
  readonly originators: readonly number[];
  validityListUrl: string | undefined;
  blockCount = 0;
  /** Where the first Address Block TLV starts. The others follow it. */
  #blocksAt = 0;

  constructor(bytes: Uint8Array) {
    super(bytes);
    const originators: number[] = [];
    this.read(AUTHCERT, (type, value, field) => {
      if (type === Tlv.signer) this.signer = value.u32(field);
      else if (type === Tlv.originator) originators.push(value.u32(field));
      else if (type === Tlv.serial) this.serial = value.u32(field);
      else if (type === Tlv.entitycertUrl) this.entitycertUrl = readUrl(value);
      else if (type === Tlv.validityListUrl) this.validityListUrl = readUrl(value);
      else {
        this.#blocksAt ||= value.offset - TLV_HEADER_LENGTH;
        this.#readBlocks(value);
      }
    });
    this.originators = trimmed(originators);
  }

  get blocks(): readonly Prefix[] {
    const blocks: Prefix[] = [];
    const reader = new ByteReader(this.bytes, this.#blocksAt);
    while (reader.u16(BLOCK) === Tlv.block) {
      const outerEnd = reader.narrow(reader.u16(BLOCK), BLOCK);
      this.#readBlocks(reader, blocks);
      reader.widen(outerEnd);
    }
    return blocks;
  }

  /**
   * Without a list to add to, it checks and counts them. §4.1.7 only points at RFC 2858; the layout is that
   * of the draft's next revision.
   */
  #readBlocks(value: ByteReader, blocks?: Prefix[]): void {
    const afi = value.u16(BLOCK);
    value.u8(BLOCK);
    const safi = value.u8(BLOCK);
    const family = familyOf(afi, safi) ?? value.fail(BLOCK, `AFI ${afi}, SAFI ${safi} is not IP unicast`);
    do {
      const length = value.u8(BLOCK);
      if (length > addressBits(family)) value.fail(BLOCK, `an IPv${family} prefix cannot be /${length}`);
      const offset = value.skip((length + 7) >> 3, BLOCK);
      if (blocks === undefined) this.blockCount++;
      else blocks.push(prefixFromBytes(family, length, this.bytes, offset));
    } while (value.remaining > 0);
  }
}

export function decodeAuthcert(bytes: Uint8Array): Authcert {
  return new DecodedAuthcert(bytes);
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
