// Starts a stock router on the LAN from the same configuration that `sobgp lab build` writes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatPrefix, parseAddress } from "@sobgp/bgp-wire";
import { announceSection } from "../../../packages/speaker/src/config/sections/routes.ts";
import { STOCK_ROUTERS } from "../../../packages/speaker/src/lab/routers/stock.ts";
import { addressesOf, LAN_NEEDS } from "../lan.ts";
import { bird } from "./bird.ts";
import { frr } from "./frr.ts";
import { gobgp } from "./gobgp.ts";
import { openbgpd } from "./openbgpd.ts";

const DRIVERS = { bird, frr, gobgp, openbgpd };

export const ROUTER_KINDS = Object.keys(DRIVERS);
export const routerNeeds = (...kinds) => [
  ...LAN_NEEDS,
  ...kinds.flatMap((kind) => Object.keys(STOCK_ROUTERS[kind].needs)),
];

/** A router's own view, through any function that runs a command beside it. */
export function viewOf(kind, run) {
  const driver = DRIVERS[kind];
  /**
   * The routes that it has learnt and accepted, sorted: { prefix, path, nextHop, communities,
   * largeCommunities }, and where present linkLocal, med, localPref, otc, pathId and stale.
   */
  async function routes(prefix = undefined) {
    const all = (await driver.routes(run)).filter((route) => prefix === undefined || route.prefix === prefix);
    for (const route of all) for (const list of [route.communities, route.largeCommunities]) list.sort();
    const key = (route) => `${route.prefix} ${route.path}`;
    return all.sort((a, b) => (key(a) < key(b) ? -1 : 1));
  }
  /** [{ address, established, details }], where `details` is the router's own account as text. */
  const sessions = () => driver.sessions(run);
  return {
    routes,
    sessions,
    /** Such as ["10.1.0.0/16 64511 64501"]. */
    paths: async (prefix = undefined) =>
      (await routes(prefix)).map((route) => [route.prefix, ...route.path].join(" ")),
    established: async () => (await sessions()).every(({ established }) => established),
    details: async () => (await sessions()).map(({ details }) => details).join("\n"),
  };
}

/**
 * `announce` is written as in sobgp.yaml. `sessions` lists { to = 1 (a host), over = "ipv4", asn, relation,
 * families, password, ttlSecurity, lines, familyLines }; by default there is one to the server in each family.
 * `session` is added to each of them.
 */
export async function startRouter(lan, kind, number, options = {}) {
  const { asn = 64500 + number, sessions = [{}, { over: "ipv6" }], session, rtr, lines = [] } = options;
  const [stock, driver] = [STOCK_ROUTERS[kind], DRIVERS[kind]];
  const host = await lan.host(number, stock.folder);
  const neighbors = sessions.map((each) => neighborOf({ ...session, ...each }));
  const settings = { asn, routerId: host.ipv4, neighbors, rtr, lines, announce: [] };

  function write(routes) {
    settings.announce = announceSection.parse(asTyped(routes));
    for (const [name, text] of Object.entries(stock.files(settings)))
      writeFileSync(join(host.folder, name), `${text}\n`, { mode: 0o600 });
  }
  async function runCommands() {
    for (const line of stock.commands?.(settings) ?? []) await host.shell(line);
  }
  const router = Object.assign(host, viewOf(kind, host.run), {
    kind,
    asn,
    async start(flags = "") {
      await host.launch(`${stock.standIn} ${flags}`, stock.ready);
      await runCommands();
    },
    /** Replaces all that it announces, with no session reset. */
    async announce(routes) {
      const before = settings.announce;
      write(routes);
      const kept = settings.announce.map(({ prefix }) => formatPrefix(prefix));
      await driver.reload(host.run, { asn, before, kept });
      await runCommands();
    },
  });
  write(options.announce ?? []);
  await router.start();
  return router;
}

function neighborOf({ to = 1, over = "ipv4", families = [over === "ipv4" ? "ipv4" : "ipv6"], ...rest }) {
  return {
    name: `host${to}_${over}`,
    address: parseAddress(addressesOf(to)[over]),
    zone: over === "linkLocal" ? "eth1" : undefined,
    asn: to === 1 ? 64500 : 64500 + to,
    relation: "route-server",
    families: families.map((family) => Number(family.at(-1))),
    ttlSecurity: false,
    lines: [],
    familyLines: [],
    ...rest,
  };
}

/** The schema takes every scalar as text. */
const asTyped = (value) =>
  JSON.parse(JSON.stringify(value), (_key, each) => (typeof each === "number" ? String(each) : each));
