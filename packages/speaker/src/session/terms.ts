// From the configuration to what we say in OPEN.
import { isDeepStrictEqual } from "node:util";
import type { Role, Terms } from "@sobgp/bgp-wire";
import type { Config, Limits, NeighborConfig } from "../config/config.ts";
import { samePassword } from "../transport/tcp-md5.ts";

/** The part of the configuration that all sessions share. */
export interface LocalSettings extends Pick<Config, "asn" | "routerId"> {
  readonly limits: Pick<
    Limits,
    "logLinesPerMinute" | "sessionFlaps" | "routesPerNeighbor" | "attributeBytesPerNeighbor"
  >;
}

export interface PeerSettings {
  readonly local: LocalSettings;
  readonly neighbor: NeighborConfig;
}

/** Our role, by what the neighbor is to us. */
const OUR_ROLE: Readonly<Record<NeighborConfig["relation"], Role | undefined>> = {
  client: "route-server",
  "route-server": "rs-client",
  customer: "provider",
  provider: "customer",
  peer: "peer",
  internal: undefined,
};

/** We keep a restarting neighbor's routes, but ask nobody to keep ours (RFC 4724 §3). */
const RECEIVING_ONLY = { restartTime: 0, restarting: false, families: [], forwarding: [] };

export function termsOf({ local, neighbor }: PeerSettings): Terms {
  const { families, addPath } = neighbor;
  return {
    neighborAs: neighbor.asn,
    requireRole: neighbor.role === "strict",
    open: {
      asn: local.asn,
      routerId: local.routerId,
      holdTime: neighbor.holdTime,
      capabilities: {
        families,
        fourOctetAs: local.asn,
        routeRefresh: true,
        enhancedRefresh: true,
        extendedMessages: neighbor.extendedMessages,
        extendedNextHop: neighbor.extendedNextHop && families.includes(4),
        role: neighbor.role ? OUR_ROLE[neighbor.relation] : undefined,
        gracefulRestart: neighbor.gracefulRestart ? RECEIVING_ONLY : undefined,
        addPath: {
          send: addPath === "send" || addPath === "both" ? families : [],
          receive: addPath === "receive" || addPath === "both" ? families : [],
        },
        security: neighbor.sobgp !== undefined,
      },
    },
  };
}

/** Whether the limits for which a neighbor can be held down are the same. */
export function sameRouteLimits(old: PeerSettings, next: PeerSettings): boolean {
  const limitsOf = ({ neighbor, local: { limits } }: PeerSettings): unknown[] => [
    neighbor.maxPrefixes,
    limits.routesPerNeighbor,
    limits.attributeBytesPerNeighbor,
  ];
  return isDeepStrictEqual(limitsOf(old), limitsOf(next));
}

/** Whether a session made under the old settings could not have been made under the new. */
export function needsNewSession(old: PeerSettings, next: PeerSettings): boolean {
  const fixed = (settings: PeerSettings): unknown[] => {
    const { relation, sobgp, port, localAddress, ttlSecurity } = settings.neighbor;
    return [termsOf(settings), relation, sobgp, port, localAddress, ttlSecurity];
  };
  return (
    !isDeepStrictEqual(fixed(old), fixed(next)) ||
    !samePassword(old.neighbor.password, next.neighbor.password)
  );
}
