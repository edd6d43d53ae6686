// Bogon Origin Attestations (draft-huston-sidr-bogons-01).
import { isDeepStrictEqual } from "node:util";
import { comparePrefixes, type Prefix } from "@sobgp/bgp-wire";
import type { DerReader } from "../../der/reader.ts";
import * as der from "../../der/writer.ts";
import type { AsRange } from "../../payloads/payloads.ts";
import { mergeRanges, type Range } from "../../resources/ranges.ts";
import { encodeAsIdOrRange, readAsIdOrRange } from "../../resources/resource-extensions.ts";
import { type Resources, resourcesOfPrefixes } from "../../resources/resources.ts";
import { demand } from "../rules.ts";
import {
  encodeFamilies,
  encodePrefixBits,
  readFamilies,
  readPrefixBits,
  readVersion,
} from "./content-fields.ts";

/** None was ever assigned. This one lies under the enterprise number kept for examples (RFC 5612). */
export const DEFAULT_BOA_OID = "1.3.6.1.4.1.32473.1.1";

const step = (number: string): string => `draft-huston-sidr-bogons-01 §3, step ${number}`;

export interface Boa {
  readonly kind: "boa";
  readonly asRanges: readonly AsRange[];
  readonly prefixes: readonly Prefix[];
}

export function readBoa(fields: DerReader): Boa {
  readVersion(fields, 0, step("1E"));
  const asRanges = fields
    .list("AS numbers", readAsIdOrRange)
    .map(([first, last]): AsRange => [Number(first), Number(last)]);
  const prefixes = readFamilies(fields, step("1F"), readPrefixBits).flat();
  demand(
    asRanges.length + prefixes.length > 0,
    "it names neither an AS nor a prefix",
    "draft-huston-sidr-bogons-01 §2.1.3.2",
  );
  return { kind: "boa", asRanges, prefixes };
}

function mergedAses({ asRanges }: Boa): Range[] {
  return mergeRanges(asRanges.map(([first, last]): Range => [BigInt(first), BigInt(last)]));
}

export function encodeBoa(boa: Boa): Uint8Array {
  const prefixes = boa.prefixes
    .toSorted(comparePrefixes)
    .map((prefix) => [prefix.family, encodePrefixBits(prefix)] as const);
  return der.sequence(der.list(mergedAses(boa).map(encodeAsIdOrRange)), encodeFamilies(prefixes));
}

export function boaResources(boa: Boa): Resources {
  const resources = new Map(resourcesOfPrefixes(boa.prefixes));
  return boa.asRanges.length === 0 ? resources : resources.set("as", mergedAses(boa));
}

/** They are compared as sets: two prefixes here may be one range there. */
export function checkBoaResources(boa: Boa, stated: Resources): void {
  const problem = "the EE certificate must list exactly the BOA's addresses and ASes";
  demand(isDeepStrictEqual(stated, boaResources(boa)), problem, step("4"));
}
