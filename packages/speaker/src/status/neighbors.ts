import { FAMILIES, type Family } from "@sobgp/bgp-wire";
import type { Reason } from "@sobgp/rib";
import type { ExchangeStatus } from "../certificates/exchange/status.ts";
import type { NeighborConfig } from "../config/config.ts";
import { formatScopedAddress } from "../config/endpoint.ts";
import type { Neighbor } from "../routing/neighbor.ts";
import type { PeerStatus } from "../session/peer-status.ts";
import type { Speaker } from "../speaker.ts";
import { neighborsCalled } from "./neighbor-lookup.ts";

export interface RouteCounts {
  readonly accepted: number;
  readonly rejected: number;
  readonly sent: number;
}

export interface NeighborView
  extends PeerStatus,
    Pick<NeighborConfig, "name" | "asn" | "description" | "relation"> {
  readonly address: string;
  /** In both families together. */
  readonly routes: RouteCounts;
  readonly ipv4: RouteCounts;
  readonly ipv6: RouteCounts;
  /** How many of its routes have each reason, whether refused for it or only marked. */
  readonly reasons: Partial<Record<Reason, number>>;
  readonly certificates: ExchangeStatus | undefined;
}

/** All, or those that go by this address or AS. It reads counters, and walks no table. */
export function neighborViews(speaker: Speaker, called?: string): NeighborView[] {
  return (called === undefined ? speaker.neighbors : neighborsCalled(speaker, called)).map((neighbor) => {
    const { config, peer } = neighbor;
    const { name, asn, description, relation } = config;
    const reasons: NeighborView["reasons"] = {};
    const [ipv4, ipv6] = FAMILIES.map((family) => countRoutes(neighbor, family, reasons));
    return {
      name,
      address: formatScopedAddress(config),
      asn,
      description,
      relation,
      ...peer.status(),
      routes: {
        accepted: ipv4.accepted + ipv6.accepted,
        rejected: ipv4.rejected + ipv6.rejected,
        sent: ipv4.sent + ipv6.sent,
      },
      ipv4,
      ipv6,
      reasons,
      certificates: speaker.certificates.neighborStatus(config),
    };
  });
}

function countRoutes(neighbor: Neighbor, family: Family, reasons: NeighborView["reasons"]): RouteCounts {
  const counts = { accepted: 0, rejected: 0, sent: neighbor.adjRibOut(family)?.routeCount ?? 0 };
  for (const [verdict, count] of neighbor.adjRibIn.verdicts(family)) {
    counts[verdict.accepted ? "accepted" : "rejected"] += count;
    for (const reason of verdict.reasons) reasons[reason] = (reasons[reason] ?? 0) + count;
  }
  return counts;
}
