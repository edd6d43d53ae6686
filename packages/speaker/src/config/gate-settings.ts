// The one mapping from the configuration to what the gate is told.
import type { Address } from "@sobgp/bgp-wire";
import { type GateSettings, PrefixList, type Sender } from "@sobgp/rib";
import type { RpkiView, SobgpView } from "@sobgp/sobgp-certs";
import type { Config, NeighborConfig } from "./config.ts";

export interface Views {
  readonly sobgp: SobgpView | undefined;
  readonly rpki: RpkiView | undefined;
}

/** A view counts only if the configuration has its section. */
export function gateSettings(config: Config, views: Views): GateSettings {
  const { asn, routerId, filters, asSet, communities, neighbors, sobgp, rpki } = config;
  return {
    asn,
    routerId,
    filters,
    asSet,
    blackhole: config.blackhole !== undefined,
    communities,
    neighbors: neighbors.map(({ address, asn }) => ({ address, asn })),
    sobgp: sobgp &&
      views.sobgp && {
        view: views.sobgp,
        unverified: sobgp.unverified,
        invalid: sobgp.invalid,
        preference: sobgp.preference,
      },
    rpki: rpki &&
      views.rpki && {
        view: views.rpki,
        invalid: rpki.invalid,
        aspaInvalid: rpki.aspaInvalid,
        bogons: rpki.bogons,
      },
  };
}

/** `localAddress` is our end of the session, once there is one. */
export function senderOf(
  neighbor: NeighborConfig,
  localAddress: Address | undefined = neighbor.localAddress,
): Sender {
  const { asn, relation, address, nextHop, allowedPrefixes, allowedOrigins, gracefulShutdown } = neighbor;
  return {
    asn,
    relation,
    address,
    localAddress,
    nextHop,
    allowedPrefixes: allowedPrefixes && new PrefixList(allowedPrefixes),
    allowedOrigins: allowedOrigins && new Set(allowedOrigins),
    gracefulShutdown,
    removeMed: neighbor.removeMed,
  };
}
