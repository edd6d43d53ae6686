// GoBGP 3. Its file holds no routes: those are given by command.
import { formatAddress, formatCommunity, formatLargeCommunity, formatPrefix } from "@sobgp/bgp-wire";
import type { AnnouncedRoute } from "../../config/sections/routes.ts";
import {
  CONNECT_RETRY,
  customersOf,
  joinLines,
  type RouterNeighbor,
  type RouterSettings,
  type StockRouter,
} from "./router.ts";

const START = "gobgpd -f /etc/gobgp/gobgpd.toml --api-hosts 127.0.0.1:50051 --pprof-disable";
const READY = 'gobgp global | grep -q "^AS: *[1-9]"';

export const gobgp: StockRouter = {
  // Made by our Dockerfile: the image that most people use has neither a shell nor `ip`.
  image: "sobgp-gobgp",
  folder: "/etc/gobgp",
  entrypoint: START,
  standIn: START,
  ready: READY,
  needs: { gobgpd: "gobgpd" },
  files: (settings) => ({ "gobgpd.toml": configuration(settings) }),
  commands: ({ announce }) => [`sh -c 'until ${READY}; do sleep 1; done'`, ...announce.map(addition)],
};

function configuration(settings: RouterSettings): string {
  const { asn, routerId, neighbors } = settings;
  return joinLines(
    table("[global.config]", { as: asn, "router-id": routerId }),
    settings.lines,
    neighbors.map(session),
    policies(settings),
  );
}

function session(neighbor: RouterNeighbor): string {
  const { name, address, zone, asn, password, ttlSecurity } = neighbor;
  return joinLines(
    "[[neighbors]]",
    table("[neighbors.config]", {
      "neighbor-address": formatAddress(address) + (zone ? `%${zone}` : ""),
      "peer-as": asn,
      description: name,
      "auth-password": password,
    }),
    table("[neighbors.timers.config]", { "connect-retry": CONNECT_RETRY }),
    ttlSecurity && table("[neighbors.ttl-security.config]", { enabled: true, "ttl-min": 255 }),
    neighbor.lines,
    neighbor.families.map((family) => [
      "[[neighbors.afi-safis]]",
      table("[neighbors.afi-safis.config]", { "afi-safi-name": `ipv${family}-unicast` }),
      neighbor.familyLines,
    ]),
  );
}

function policies(settings: RouterSettings): string {
  const customers = settings.neighbors.filter(({ relation }) => relation === "customer");
  return joinLines(
    table("[global.apply-policy.config]", {
      "export-policy-list": ["valley-free"],
      "default-export-policy": "reject-route",
    }),
    customers.length > 0 && [
      table("[[defined-sets.neighbor-sets]]", {
        "neighbor-set-name": "customers",
        "neighbor-info-list": customers.map(({ address }) => formatAddress(address)),
      }),
      table("[[defined-sets.bgp-defined-sets.as-path-sets]]", {
        "as-path-set-name": "customers",
        "as-path-list": customersOf(settings).map((asn) => `^(${settings.asn}_)?${asn}_`),
      }),
    ],
    table("[[policy-definitions]]", { name: "valley-free" }),
    accept("bgp-conditions", { "route-type": "local" }),
    customers.length > 0 && [
      accept("match-neighbor-set", { "neighbor-set": "customers" }),
      accept("bgp-conditions.match-as-path-set", { "as-path-set": "customers" }),
    ],
  );
}

function accept(under: string, condition: Values): string {
  return joinLines(
    "[[policy-definitions.statements]]",
    table(`[policy-definitions.statements.conditions.${under}]`, condition),
    table("[policy-definitions.statements.actions]", { "route-disposition": "accept-route" }),
  );
}

type Values = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

/** TOML writes such values as JSON does. */
function table(heading: string, values: Values): string {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  return joinLines(
    heading,
    entries.map(([key, value]) => `${key} = ${JSON.stringify(value)}`),
    "",
  );
}

function addition({ prefix, asPath, communities, largeCommunities, med }: AnnouncedRoute): string {
  const attributes = Object.entries({
    origin: "igp",
    aspath: asPath.join(),
    community: communities.map(formatCommunity).join(),
    "large-community": largeCommunities.map(formatLargeCommunity).join(),
    med: String(med ?? ""),
  }).filter(([, value]) => value !== "");
  return `gobgp global rib add -a ipv${prefix.family} ${formatPrefix(prefix)} ${attributes.flat().join(" ")}`;
}
