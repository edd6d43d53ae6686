import { Community, type PathAttributes } from "@sobgp/bgp-wire";
import { hasControlCommunity } from "../policy/steering.ts";
import type { GateSettings, Sender } from "./settings.ts";
import { Handling } from "./verdict.ts";

/** The `Handling` bits of a route. */
export function handlingOf(settings: GateSettings, sender: Sender, attributes: PathAttributes): number {
  const { communities } = attributes;
  let handling = 0;
  for (const community of communities) {
    if (community === Community.Blackhole && settings.blackhole) handling |= Handling.Blackhole;
    else if (community === Community.GracefulShutdown) handling |= Handling.Draining;
    else if (community === Community.NoAdvertise) handling |= Handling.NoAdvertise;
    else if (community === Community.NoExport || community === Community.NoExportSubconfed) {
      handling |= Handling.NoExport;
    }
  }
  // These are then meant for the receivers: on our own routes, and on a blackhole, which RFC 7999 §3.2
  // tells its sender to mark so.
  const passes = settings.communities.wellKnown === "pass" || (handling & Handling.Blackhole) !== 0;
  if (sender.relation === "local" || (sender.relation === "client" && passes)) {
    handling &= ~(Handling.NoExport | Handling.NoAdvertise);
  }
  if (sender.removeMed) handling |= Handling.WithoutMed;
  if (sender.gracefulShutdown) handling |= Handling.Draining;
  if (
    settings.communities.control &&
    hasControlCommunity(settings.asn, communities, attributes.largeCommunities)
  ) {
    handling |= Handling.Steered;
  }
  if (settings.communities.tags && (settings.sobgp || settings.rpki)) handling |= Handling.Tagged;
  if (settings.sobgp?.preference) handling |= Handling.Ranked;
  return handling;
}
