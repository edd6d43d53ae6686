// The fields that the contents of several signed objects share.
import {
  addressBits,
  afiOf,
  FAMILIES,
  type Family,
  familyOf,
  type Prefix,
  prefixFromBytes,
  readU16,
} from "@sobgp/bgp-wire";
import type { DerReader } from "../../der/reader.ts";
import { constructedTag, primitiveTag, Tag } from "../../der/tag.ts";
import * as der from "../../der/writer.ts";
import { encodeAddressBits, readAddressBits } from "../../resources/address-bits.ts";
import { addressValue } from "../../resources/resources.ts";
import { demand } from "../rules.ts";

/** A `version [0] INTEGER DEFAULT 0`. */
export function readVersion(fields: DerReader, expected: number, rule: string): void {
  demand(fields.next !== primitiveTag(0), "the version is not tagged explicitly", rule);
  const written = fields.optional(constructedTag(0), "version", (inner) => inner.integer("version"));
  demand(Number(written ?? 0n) === expected, `the version of the content is not ${expected}`, rule);
  demand(written !== 0n, "the default version is written out", "X.690 §11.5");
}

export function readPrefixBits(reader: DerReader, family: Family): Prefix {
  const { bytes, bits } = readAddressBits(reader, family, "prefix");
  return prefixFromBytes(family, bits, bytes);
}

export function encodePrefixBits(prefix: Prefix): Uint8Array {
  return encodeAddressBits(prefix.family, addressValue(prefix), addressBits(prefix.family) - prefix.length);
}

/** A list of address families, each with a list of items. */
export function readFamilies<T>(
  fields: DerReader,
  rule: string,
  readItem: (reader: DerReader, family: Family) => T,
): T[][] {
  const readFamily = (parts: DerReader): T[] => {
    const code = parts.content(Tag.OctetString, "address family");
    const family = code.length === 2 ? familyOf(readU16(code, 0)) : undefined;
    demand(family !== undefined, "an address family is neither 0001 nor 0002", rule);
    return parts.list("addresses", (items) => readItem(items, family));
  };
  return fields.list("address families", (items) => items.sequence("address family", readFamily));
}

export function encodeFamilies(items: readonly (readonly [Family, Uint8Array])[]): Uint8Array {
  return der.list(
    FAMILIES.map((family) => {
      const own = items.filter((item) => item[0] === family).map((item) => item[1]);
      return own.length === 0
        ? undefined
        : der.sequence(der.octetString(Uint8Array.of(0, afiOf(family))), der.list(own));
    }),
  );
}
