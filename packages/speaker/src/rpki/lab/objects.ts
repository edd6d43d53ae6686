// The signed objects that a lab CA issues, each under an EE certificate whose key signs once and is thrown away.
import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import {
  type AsRange,
  decodeSignedObject,
  type ObjectContent,
  type RoaPrefix,
  signRpkiObject,
} from "@sobgp/sobgp-certs";
import { CaRefusal } from "../../ca/refusal.ts";
import { generateKey } from "../../files/key-file.ts";
import { checkedName, DAY, HOUR, type ResourceCa } from "./resource-ca.ts";
import type { Product } from "./state.ts";

/** draft-huston-sidr-bogons-01 §4. */
export const MAX_BOA_HOURS = 72;
/** The same section has a CA keep a single BOA, so each replaces the last. */
const BOA_NAME = "bogons.boa";

export interface RoaOrder {
  readonly asn: number;
  readonly prefixes: readonly RoaPrefix[];
  readonly days: number;
  /** By default that of the AS and the first prefix. A ROA of the same name is replaced. */
  readonly name?: string;
}

export function issueRoa(ca: ResourceCa, { asn, prefixes, days, name }: RoaOrder): Promise<Product> {
  if (prefixes.length === 0) throw new CaRefusal("a ROA needs a prefix");
  const texts = prefixes.map(({ prefix, maxLength }) => `${formatPrefix(prefix)}-${maxLength}`);
  const file = `${checkedName(name ?? `AS${asn}-${formatPrefix(prefixes[0].prefix).replace(/\W/g, "-")}`)}.roa`;
  return issue(ca, file, { kind: "roa", asn, prefixes }, `AS${asn} ${texts.join(" ")}`, days * DAY);
}

export interface AspaOrder {
  readonly customer: number;
  /** None says that the AS has no provider. */
  readonly providers: readonly number[];
  readonly days: number;
}

export function issueAspa(ca: ResourceCa, { customer, providers, days }: AspaOrder): Promise<Product> {
  const aspa = { kind: "aspa", customer, providers: providers.length > 0 ? providers : [0] } as const;
  return issue(
    ca,
    `AS${customer}.asa`,
    aspa,
    `AS${customer} providers ${aspa.providers.join(" ")}`,
    days * DAY,
  );
}

export interface BoaOrder {
  readonly prefixes: readonly Prefix[];
  readonly asRanges: readonly AsRange[];
  readonly hours: number;
  readonly boaOid?: string;
}

export function issueBoa(ca: ResourceCa, { prefixes, asRanges, hours, boaOid }: BoaOrder): Promise<Product> {
  if (hours > MAX_BOA_HOURS) throw new CaRefusal(`a BOA lasts at most ${MAX_BOA_HOURS} hours`);
  const ases = asRanges.map(([first, last]) => (first === last ? `AS${first}` : `AS${first}-${last}`));
  const summary = [...ases, ...prefixes.map(formatPrefix)].join(" ");
  return issue(ca, BOA_NAME, { kind: "boa", prefixes, asRanges }, summary, hours * HOUR, boaOid);
}

async function issue(
  ca: ResourceCa,
  name: string,
  content: ObjectContent & { kind: Product["kind"] },
  summary: string,
  lifetime: number,
  boaOid?: string,
): Promise<Product> {
  const signed = await signObject(ca, name, content, lifetime, boaOid);
  // Reading it back holds it to every rule on its content.
  const ee = decodeSignedObject(signed.bytes, boaOid).signed.certificate;
  if (ee) ca.demandHeld(ee.resources);
  return ca.add({ name, kind: content.kind, summary, ...signed });
}

export async function signObject(
  ca: ResourceCa,
  name: string,
  content: ObjectContent,
  lifetime: number,
  boaOid?: string,
): Promise<Pick<Product, "serial" | "notAfter" | "bytes">> {
  const identity = ca.identity();
  const serial = ca.nextSerial();
  const notAfter = ca.now + lifetime;
  const issuance = {
    serial: BigInt(serial),
    notBefore: ca.now,
    notAfter,
    uri: identity.folderUri + name,
    boaOid,
  };
  return {
    serial,
    notAfter,
    bytes: signRpkiObject(content, { ...issuance, key: await generateKey(2048) }, identity),
  };
}
