// Workloads from files: MRT tables, and lists of prefixes with their origins.
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import {
  type Family,
  formatAddress,
  MrtReader,
  type PathAttributes,
  type Prefix,
  PrefixMap,
  parsePrefix,
  prependAsns,
  SegmentType,
} from "@sobgp/bgp-wire";
import { memberAsn, type Offer, SERVER_ASN, type Workload } from "./workload.ts";

export interface Allocation {
  readonly prefix: Prefix;
  readonly origin: number;
}

interface Announcement {
  readonly nlri: { readonly family: Family };
  readonly attributes: PathAttributes;
}

export function readMaybeGzipped(file: string): Buffer {
  const bytes = readFileSync(file);
  return bytes[0] === 0x1f && bytes[1] === 0x8b ? gunzipSync(bytes) : bytes;
}

/** Each peer in the files becomes a member that passes on that peer's final table. */
export function recordedWorkload(files: readonly string[]): Workload {
  const tables = new Map<string, PrefixMap<Announcement>>();
  for (const file of files) {
    for (const event of new MrtReader().read(readMaybeGzipped(file))) {
      if (event.kind !== "routes") continue;
      const peer = `${file} ${formatAddress(event.peer.address)}`;
      const table = tables.get(peer) ?? new PrefixMap<Announcement>();
      tables.set(peer, table);
      for (const nlri of event.withdrawn) nlri.forEach((prefix) => void table.delete(prefix));
      for (const route of event.announced) route.nlri.forEach((prefix) => void table.set(prefix, route));
    }
  }
  const indexes = new PrefixMap<number>();
  const prefixes: Prefix[] = [];
  const offers = new Map<string, Offer & { prefixes: number[] }>();
  for (const [member, table] of [...tables.values()].entries()) {
    const offerOf = new Map<Announcement, number[] | undefined>();
    for (const [prefix, route] of table) {
      if (!offerOf.has(route)) offerOf.set(route, listFor(offers, member, route));
      if (indexes.get(prefix) === undefined) indexes.set(prefix, prefixes.push(prefix) - 1);
      offerOf.get(route)?.push(indexes.get(prefix) ?? 0);
    }
  }
  return { memberCount: tables.size, prefixes, offers: [...offers.values()] };
}

/** The prefix list of the offer with these attributes; undefined for a route on which servers differ. */
function listFor(
  offers: Map<string, Offer & { prefixes: number[] }>,
  member: number,
  route: Announcement,
): number[] | undefined {
  const { asPath, communities } = route.attributes;
  if (
    asPath.some(
      ({ type, asns }) => type !== SegmentType.Sequence || asns.includes(SERVER_ASN) || asns.includes(0),
    )
  ) {
    return undefined;
  }
  const attributes = route.attributes.with({
    asPath: prependAsns(asPath, [memberAsn(member)]),
    // Those addressed to a route server, and the well-known ones, were not meant for this exchange.
    communities: communities.filter((community) => ![0, SERVER_ASN, 0xffff].includes(community >>> 16)),
    // A table may have been recorded over iBGP.
    localPref: null,
    originatorId: null,
    clusterList: [],
    onlyToCustomer: null,
  });
  const { family } = route.nlri;
  const key = `${family} ${Buffer.from(attributes.bytes.subarray(attributes.start, attributes.end)).toString("latin1")}`;
  const offer = offers.get(key) ?? { member, family, attributes, prefixes: [] };
  offers.set(key, offer);
  return offer.prefixes;
}

/** Lines of a prefix and an AS; any others are skipped. */
export function readAllocations(file: string): Allocation[] {
  const lines = readMaybeGzipped(file)
    .toString()
    .matchAll(/^([0-9a-f.:]+\/\d+)\s+([1-9]\d*)\s*$/gim);
  return Array.from(lines, ([, prefix, origin]) => ({ prefix: parsePrefix(prefix), origin: Number(origin) }));
}
