// Routes as birdwatcher shows them. Alice-LG's parser is particular about which numbers are strings.
import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import { type HeldRoute, type Rib, type RouteQuery, verdictTags } from "@sobgp/rib";
import { formatScopedAddress } from "../../config/endpoint.ts";
import type { Speaker } from "../../speaker.ts";
import { attributesView } from "../../status/route-view.ts";
import { birdTime, protocolId } from "./protocols.ts";

const ORIGINS = { igp: "IGP", egp: "EGP", incomplete: "Incomplete" };

/** The routes that `pick` gives for each matching prefix, in no order: Alice-LG sorts them itself. */
export function* walk(
  rib: Rib,
  query: RouteQuery,
  pick = (prefix: Prefix): HeldRoute[] => rib.routes(prefix, query),
): Generator<HeldRoute[]> {
  for (const matches of rib.search(query)) {
    yield [];
    for (const { prefix } of matches) yield pick(prefix);
  }
}

export function* birdRoutes(speaker: Speaker, batches: Iterable<HeldRoute[]>): Generator<object[]> {
  const senders = new Map(
    speaker.neighbors.map(({ adjRibIn, config, peer }) => [
      adjRibIn.id,
      // A route keeps no time of its own, and can be no older than its session.
      {
        from_protocol: protocolId(config),
        learnt_from: formatScopedAddress(config),
        age: birdTime(peer.status().since),
      },
    ]),
  );
  const local = { from_protocol: "local", learnt_from: "", age: birdTime(speaker.startedAt) };
  for (const routes of batches) {
    yield routes.map((route) => ({
      ...birdRoute(route, speaker.config.asn),
      ...(senders.get(route.neighborId) ?? local),
    }));
  }
}

function birdRoute(
  { prefix, attributes, nextHop, localPref, verdict, best }: HeldRoute,
  localAsn: number,
): object {
  const view = attributesView(attributes, nextHop);
  return {
    network: formatPrefix(prefix),
    gateway: view.nextHop,
    interface: "",
    metric: verdict.preference,
    primary: best,
    type: ["BGP", "univ"],
    bgp: {
      origin: ORIGINS[view.origin],
      as_path: view.asPath.flat().map(String),
      next_hop: view.nextHop,
      local_pref: String(localPref),
      med: view.med?.toString(),
      communities: attributes.communities.map((each) => [each >>> 16, each & 0xffff]),
      large_communities: [...attributes.largeCommunities, ...verdictTags(localAsn, verdict)],
      ext_communities: view.extendedCommunities.map(extendedCommunity),
    },
  };
}

/** What is neither a route target nor a route origin is two hexadecimal words, as in BIRD. */
function extendedCommunity(text: string): string[] {
  return text.startsWith("0x") ? ["generic", text.slice(0, 10), `0x${text.slice(10)}`] : text.split(":");
}
