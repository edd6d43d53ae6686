// Route Origin Authorizations (RFC 6482).
import { addressBits, comparePrefixes, type Family, formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import type { DerReader } from "../../der/reader.ts";
import * as der from "../../der/writer.ts";
import { holdsPrefix, inheritResources, NO_RESOURCES, type Resources } from "../../resources/resources.ts";
import { demand } from "../rules.ts";
import {
  encodeFamilies,
  encodePrefixBits,
  readFamilies,
  readPrefixBits,
  readVersion,
} from "./content-fields.ts";

export const ROA_OID = "1.2.840.113549.1.9.16.1.24";

export interface RoaPrefix {
  readonly prefix: Prefix;
  readonly maxLength: number;
}

export interface Roa {
  readonly kind: "roa";
  readonly asn: number;
  readonly prefixes: readonly RoaPrefix[];
}

export function readRoa(fields: DerReader): Roa {
  readVersion(fields, 0, "RFC 6482 §3.1");
  const asn = fields.uint32("origin AS");
  const families = readFamilies(fields, "RFC 6482 §3.3", readRoaPrefix);
  demand(
    families.length > 0 && families.every((list) => list.length > 0),
    "a list of prefixes is empty",
    "RFC 6482 §3",
  );
  return { kind: "roa", asn, prefixes: families.flat() };
}

function readRoaPrefix(items: DerReader, family: Family): RoaPrefix {
  return items.sequence("ROA prefix", (parts) => {
    const prefix = readPrefixBits(parts, family);
    const maxLength = parts.next === undefined ? prefix.length : parts.uint32("maxLength");
    if (maxLength >= prefix.length && maxLength <= addressBits(family)) return { prefix, maxLength };
    demand(false, `${formatPrefix(prefix)} cannot have the maximum length ${maxLength}`, "RFC 6482 §3.3");
  });
}

export function encodeRoa({ asn, prefixes }: Roa): Uint8Array {
  const items = prefixes
    .toSorted((a, b) => comparePrefixes(a.prefix, b.prefix) || a.maxLength - b.maxLength)
    .map(({ prefix, maxLength }) => {
      const limit = maxLength === prefix.length ? undefined : der.integer(maxLength);
      return [prefix.family, der.sequence(encodePrefixBits(prefix), limit)] as const;
    });
  return der.sequence(der.integer(asn), encodeFamilies(items));
}

export function checkRoaResources({ prefixes }: Roa, stated: Resources): void {
  const inherits = stated.get("ipv4") === "inherit" || stated.get("ipv6") === "inherit";
  demand(!inherits, "the EE certificate inherits its addresses instead of listing them", "RFC 6482 §4");
  const held = inheritResources(stated, NO_RESOURCES);
  const outside = prefixes.find(({ prefix }) => !holdsPrefix(held, prefix));
  if (outside)
    demand(false, `the EE certificate does not hold ${formatPrefix(outside.prefix)}`, "RFC 6482 §4");
}
