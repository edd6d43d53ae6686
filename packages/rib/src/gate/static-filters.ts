// The checks that need no certificates: those of the protocol, the filters, and a neighbor's lists.
import { type AsPath, asPathLength, type PathAttributes, type Prefix, PrefixMap } from "@sobgp/bgp-wire";
import { originOf, SET_HOP } from "./hops.ts";
import { BIT } from "./reasons.ts";
import type { GateSettings, Sender } from "./settings.ts";

export class StaticFilters {
  readonly #settings: GateSettings;
  readonly #bogons = new PrefixMap<true>();
  readonly #transitFree: ReadonlySet<number>;

  constructor(settings: GateSettings) {
    this.#settings = settings;
    for (const prefix of settings.filters.bogonPrefixes) this.#bogons.set(prefix, true);
    this.#transitFree = new Set(settings.filters.transitFreeAsns);
  }

  pathReasons(sender: Sender, attributes: PathAttributes, path: AsPath, hops: readonly number[]): number {
    const { asn: localAsn, routerId, filters } = this.#settings;
    const { relation, allowedOrigins } = sender;
    const external = relation !== "internal";
    let reasons = 0;
    // A route server stays out of the path (RFC 7947 §2.2.2.2).
    if (external && (relation === "route-server" ? hops.length === 0 : hops[0] !== sender.asn)) {
      reasons |= BIT["filter-first-as"];
    }
    if (!external && attributes.originatorId === routerId >>> 0) reasons |= BIT["filter-loop"];
    if (leaks(sender, attributes.onlyToCustomer)) reasons |= BIT["filter-otc"];
    if (filters.maxPathLength !== undefined && asPathLength(path) > filters.maxPathLength) {
      reasons |= BIT["filter-path-too-long"];
    }
    if (allowedOrigins && !allowedOrigins.has(originOf(hops, localAsn) ?? SET_HOP)) {
      reasons |= BIT["filter-origin-not-allowed"];
    }
    // Only a provider has reason to pass on the routes of a network that buys no transit.
    const checksTransit = this.#transitFree.size > 0 && external && relation !== "provider";
    for (const { asns } of path) {
      for (const asn of asns) {
        if (asn === localAsn) reasons |= BIT["filter-loop"];
        if (asn === 0) reasons |= BIT["filter-as-zero"];
        if (checksTransit && asn !== hops[0] && this.#transitFree.has(asn))
          reasons |= BIT["filter-transit-free"];
        for (const range of filters.bogonAsns)
          if (asn >= range[0] && asn <= range[1]) reasons |= BIT["filter-bogon-as"];
      }
    }
    return reasons;
  }

  prefixReasons(sender: Sender, prefix: Prefix, isBlackhole: boolean): number {
    const { filters } = this.#settings;
    const lengths = prefix.family === 4 ? filters.ipv4Length : filters.ipv6Length;
    let reasons = 0;
    if (lengths !== undefined) {
      if (prefix.length < lengths[0]) reasons |= BIT["filter-too-short"];
      if (prefix.length > lengths[1] && !isBlackhole) reasons |= BIT["filter-too-long"];
    }
    if (filters.bogonPrefixes.length > 0 && this.#bogons.longestMatch(prefix)) reasons |= BIT["filter-bogon"];
    if (sender.allowedPrefixes?.allows(prefix, isBlackhole) === false)
      reasons |= BIT["filter-prefix-not-allowed"];
    return reasons;
  }
}

/** RFC 9234 §5, by the configured relation, whether or not the neighbor announced a role. */
function leaks({ relation, asn }: Sender, onlyToCustomer: number | undefined): boolean {
  if (onlyToCustomer === undefined) return false;
  return relation === "client" || relation === "customer" || (relation === "peer" && onlyToCustomer !== asn);
}
