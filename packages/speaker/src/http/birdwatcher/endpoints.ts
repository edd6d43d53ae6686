// The part of birdwatcher's API that Alice-LG reads from a `single_table` source.
import { formatAddress, ipv4Address } from "@sobgp/bgp-wire";
import type { HeldRoute, RouteQuery } from "@sobgp/rib";
import manifest from "../../../../../package.json" with { type: "json" };
import type { Neighbor } from "../../routing/neighbor.ts";
import type { Speaker } from "../../speaker.ts";
import { type NeighborView, neighborViews } from "../../status/neighbors.ts";
import { parseTarget } from "../../status/route-filter.ts";
import { coveringPrefixes } from "../../status/route-search.ts";
import { type Endpoint, HttpError, jsonListing, jsonText, type Question } from "../server/endpoint.ts";
import { birdTime, fullProtocol, protocolId, shortProtocol } from "./protocols.ts";
import { birdRoutes, walk } from "./routes.ts";

/** How long Alice-LG may keep an answer. */
const TTL_MS = 60_000;

const ACCEPTED: RouteQuery = { verdict: ({ accepted }) => accepted };
const REJECTED: RouteQuery = { verdict: ({ accepted }) => !accepted };

export function birdwatcherEndpoints(speaker: Speaker): Endpoint[] {
  const { rib } = speaker;
  const lookup = (path: string, read: () => object): Endpoint => ({
    path: `/birdwatcher/${path}`,
    cost: "lookup",
    answer: () => [jsonText({ ...read(), ...envelope() })],
  });
  const protocols = (shape: (neighbor: NeighborView) => object) => (): object => ({
    protocols: Object.fromEntries(neighborViews(speaker).map((each) => [protocolId(each), shape(each)])),
  });
  const routes = (path: string, find: (question: Question) => Iterable<HeldRoute[]>): Endpoint => ({
    path: `/birdwatcher/routes/${path}`,
    cost: "search",
    answer: (question) => jsonListing("routes", birdRoutes(speaker, find(question)), envelope),
  });
  const from = (id: string): RouteQuery => ({ neighborId: neighborOf(speaker, id).adjRibIn.id });
  return [
    lookup("status", () => ({ status: statusOf(speaker) })),
    lookup("protocols", protocols(fullProtocol)),
    lookup("protocols/bgp", protocols(fullProtocol)),
    lookup("protocols/short", protocols(shortProtocol)),
    routes("protocol/*", ({ name }) => walk(rib, { ...from(name), ...ACCEPTED })),
    routes("filtered/*", ({ name }) => walk(rib, { ...from(name), ...REJECTED })),
    routes("noexport/*", ({ name }) => withheldFrom(speaker, neighborOf(speaker, name))),
    routes("table/*", ({ name }) => walk(rib, { ...table(name), ...ACCEPTED })),
    routes("table/*/filtered", ({ name }) => walk(rib, { ...table(name), ...REJECTED })),
    routes("prefix", ({ query }) =>
      coveringPrefixes(rib, parseTarget(query.get("prefix") ?? "").prefix, ACCEPTED)
        .slice(0, 1)
        .map((prefix) => rib.routes(prefix, ACCEPTED)),
    ),
  ];
}

function envelope(): object {
  const now = new Date();
  return {
    api: {
      Version: manifest.version,
      result_from_cache: false,
      cache_status: { cached_at: { date: now, timezone_type: "UTC", timezone: "UTC" } },
    },
    cached_at: now,
    ttl: new Date(now.getTime() + TTL_MS),
  };
}

function statusOf({ config, startedAt, reloadedAt, isReady }: Speaker): object {
  return {
    version: `sobgp ${manifest.version}`,
    router_id: formatAddress(ipv4Address(config.routerId)),
    message: isReady ? "Running" : "Waiting for the RPKI caches",
    current_server: birdTime(Date.now()),
    last_reboot: birdTime(startedAt),
    last_reconfig: birdTime(reloadedAt ?? startedAt),
  };
}

function neighborOf(speaker: Speaker, id: string): Neighbor {
  const neighbor = speaker.neighbors.find(({ config }) => protocolId(config) === id);
  if (!neighbor) throw new HttpError(404, "no neighbor has this id; /birdwatcher/protocols/bgp lists them");
  return neighbor;
}

function table(name: string): RouteQuery {
  if (name === "master") return {};
  if (name === "master4" || name === "master6") return { family: name === "master4" ? 4 : 6 };
  throw new HttpError(404, "the tables are master, master4 and master6");
}

/** The accepted routes of others that this neighbor may not have. */
function withheldFrom({ rib }: Speaker, neighbor: Neighbor): Iterable<HeldRoute[]> {
  return walk(rib, ACCEPTED, (prefix) =>
    (neighbor.adjRibOut(prefix.family)?.explain(prefix) ?? [])
      .filter(
        ({ route, withheld }) =>
          withheld && route.verdict.accepted && route.neighborId !== neighbor.adjRibIn.id,
      )
      .map(({ route }) => route),
  );
}
