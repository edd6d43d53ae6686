// Routes as birdwatcher shows them. Alice-LG's parser is particular about which numbers are strings.
import { formatAddress, formatExtendedCommunity, formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import { type HeldRoute, type Rib, type RouteQuery, verdictTags } from "@sobgp/rib";
import { formatScopedAddress } from "../../config/endpoint.ts";
import type { Speaker } from "../../speaker.ts";
import { birdTime, protocolId } from "./protocols.ts";

const ORIGINS = ["IGP", "EGP", "Incomplete"];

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

interface Protocol {
  readonly id: string;
  readonly address: string;
  readonly since: string;
}

export function* birdRoutes(speaker: Speaker, batches: Iterable<HeldRoute[]>): Generator<object[]> {
  const protocols = new Map(
    speaker.neighbors.map(({ adjRibIn, config, peer }) => [
      adjRibIn.id,
      { id: protocolId(config), address: formatScopedAddress(config), since: birdTime(peer.status().since) },
    ]),
  );
  const local = { id: "local", address: "", since: birdTime(speaker.startedAt) };
  for (const routes of batches) {
    yield routes.map((route) =>
      birdRoute(route, protocols.get(route.neighborId) ?? local, speaker.config.asn),
    );
  }
}

function birdRoute(route: HeldRoute, protocol: Protocol, localAsn: number): object {
  const { attributes, verdict } = route;
  const nextHop = formatAddress(route.nextHop.address);
  return {
    network: formatPrefix(route.prefix),
    from_protocol: protocol.id,
    learnt_from: protocol.address,
    // A route keeps no time of its own.
    age: protocol.since,
    gateway: nextHop,
    interface: "",
    metric: verdict.preference,
    primary: route.best,
    type: ["BGP", "univ"],
    bgp: {
      origin: ORIGINS[attributes.origin],
      as_path: attributes.asPath.flatMap(({ asns }) => asns.map(String)),
      next_hop: nextHop,
      local_pref: String(route.localPref),
      med: attributes.med?.toString(),
      communities: attributes.communities.map((each) => [each >>> 16, each & 0xffff]),
      large_communities: [...attributes.largeCommunities, ...verdictTags(localAsn, verdict)],
      ext_communities: attributes.extendedCommunities.map(formatExtendedCommunity).map(extendedCommunity),
    },
  };
}

/** What is neither a route target nor a route origin is two hexadecimal words, as in BIRD. */
function extendedCommunity(text: string): string[] {
  return text.startsWith("0x") ? ["generic", text.slice(0, 10), `0x${text.slice(10)}`] : text.split(":");
}
