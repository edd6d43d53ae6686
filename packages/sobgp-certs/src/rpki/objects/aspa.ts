// Autonomous System Provider Authorizations (draft-ietf-sidrops-aspa-profile).
import { isDeepStrictEqual } from "node:util";
import type { DerReader } from "../../der/reader.ts";
import { constructedTag } from "../../der/tag.ts";
import * as der from "../../der/writer.ts";
import type { Resources } from "../../resources/resources.ts";
import { demand } from "../rules.ts";
import { readVersion } from "./content-fields.ts";

export const ASPA_OID = "1.2.840.113549.1.9.16.1.49";
const RULE = "draft-ietf-sidrops-aspa-profile";
/** The top of the range that the draft suggests. */
const MAX_PROVIDERS = 10_000;

export interface Aspa {
  readonly kind: "aspa";
  readonly customer: number;
  /** AS 0 alone means none. */
  readonly providers: readonly number[];
}

export function readAspa(fields: DerReader): Aspa {
  readVersion(fields, 1, `${RULE} §3.1`);
  const customer = fields.uint32("customer AS");
  demand(customer > 0, "the customer is AS 0", `${RULE} §3.2`);
  const providers = fields.list("providers", (items) => items.uint32("provider AS"));
  const rule = `${RULE} §3.3`;
  demand(
    providers.length > 0 && providers.length <= MAX_PROVIDERS,
    `it has ${providers.length} providers`,
    rule,
  );
  demand(!providers.includes(customer), "the customer is its own provider", rule);
  demand(
    providers.every((asn, at) => at === 0 || asn > providers[at - 1]),
    "the providers repeat, or are out of order",
    rule,
  );
  demand(providers[0] !== 0 || providers.length === 1, "AS 0 stands beside other providers", rule);
  return { kind: "aspa", customer, providers };
}

export function encodeAspa({ customer, providers }: Aspa): Uint8Array {
  const sorted = [...new Set(providers)].sort((a, b) => a - b).map((asn) => der.integer(asn));
  return der.sequence(der.tagged(constructedTag(0), der.integer(1)), der.integer(customer), der.list(sorted));
}

export function aspaResources({ customer }: Aspa): Resources {
  return new Map([["as", [[BigInt(customer), BigInt(customer)]]]]);
}

export function checkAspaResources(aspa: Aspa, stated: Resources): void {
  const problem = `the EE certificate must hold AS${aspa.customer} and nothing else`;
  demand(isDeepStrictEqual(stated, aspaResources(aspa)), problem, `${RULE} §4`);
}
