// FRRouting 8 to 10.
import {
  type Family,
  formatAddress,
  formatCommunity,
  formatLargeCommunity,
  formatPrefix,
} from "@sobgp/bgp-wire";
import type { AnnouncedRoute } from "../../config/sections/routes.ts";
import {
  CONNECT_RETRY,
  customersOf,
  familiesOf,
  indent,
  joinLines,
  type RouterNeighbor,
  type RouterSettings,
  type StockRouter,
} from "./router.ts";

export const frr: StockRouter = {
  image: "quay.io/frrouting/frr:10.2.1",
  folder: "/etc/frr",
  standIn:
    "sh -ec '/usr/lib/frr/zebra -d; /usr/lib/frr/bgpd -d; vtysh -b; touch /run/configured; exec sleep infinity'",
  ready: "test -e /run/configured",
  needs: { vtysh: "frr" },
  files: (settings) => ({
    "frr.conf": configuration(settings),
    daemons: joinLines("bgpd=yes", "vtysh_enable=yes", 'bgpd_options="-A 127.0.0.1"'),
    "vtysh.conf": "service integrated-vtysh-config",
  }),
};

function configuration(settings: RouterSettings): string {
  const { asn, routerId, announce, neighbors } = settings;
  const customers = customersOf(settings);
  return joinLines(
    "frr defaults traditional",
    "bgp route-map delay-timer 1",
    customers.map((customer) => `bgp as-path access-list customers permit ^${customer}_`),
    announce.map(({ prefix }) => `${ipWord(prefix.family)} prefix-list own permit ${formatPrefix(prefix)}`),
    familiesOf(settings).map((family) => [
      `route-map upward permit ${family}`,
      indent(`match ${ipWord(family)} address prefix-list own`),
      "exit",
    ]),
    customers.length > 0 && ["route-map upward permit 20", indent("match as-path customers"), "exit"],
    announce.map((route) => {
      const actions = actionsOf(route);
      return actions.length > 0 && [`route-map ${mapOf(route)} permit 10`, indent(actions), "exit"];
    }),
    `router bgp ${asn}`,
    indent(
      `bgp router-id ${routerId}`,
      "no bgp ebgp-requires-policy",
      "no bgp default ipv4-unicast",
      "no bgp network import-check",
      "coalesce-time 0",
      settings.lines,
      neighbors.map(session),
      familiesOf(settings).map((family) => [
        `address-family ipv${family} unicast`,
        indent(
          announce.filter(({ prefix }) => prefix.family === family).map(network),
          neighbors.filter(({ families }) => families.includes(family)).map(activation),
        ),
        "exit-address-family",
      ]),
    ),
    "exit",
  );
}

function session(neighbor: RouterNeighbor): string[] {
  const { name, zone, asn, relation, password, ttlSecurity } = neighbor;
  return [
    ...about(neighbor, [
      `remote-as ${asn}`,
      `description ${name}`,
      zone && `interface ${zone}`,
      password && `password ${password}`,
      ttlSecurity && "ttl-security hops 1",
      `timers connect ${CONNECT_RETRY}`,
      ...neighbor.lines,
    ]),
    // Since FRR 10 the check is on unless it is turned off, and a route server is not in the path.
    ...(relation === "route-server" ? [`no ${about(neighbor, ["enforce-first-as"])}`] : []),
  ];
}

function activation(neighbor: RouterNeighbor): string[] {
  const filter = neighbor.relation !== "customer" && "route-map upward out";
  return about(neighbor, ["activate", filter, ...neighbor.familyLines]);
}

function about({ address }: RouterNeighbor, lines: readonly (string | false | undefined)[]): string[] {
  return lines.filter(Boolean).map((line) => `neighbor ${formatAddress(address)} ${line}`);
}

function network(route: AnnouncedRoute): string {
  return `network ${formatPrefix(route.prefix)}${actionsOf(route).length > 0 ? ` route-map ${mapOf(route)}` : ""}`;
}

function ipWord(family: Family): string {
  return family === 4 ? "ip" : "ipv6";
}

function mapOf({ prefix }: AnnouncedRoute): string {
  return `own-${formatPrefix(prefix)}`;
}

function actionsOf({ asPath, communities, largeCommunities, med }: AnnouncedRoute): string[] {
  return Object.entries({
    "as-path prepend": asPath.join(" "),
    community: communities.map(formatCommunity).join(" "),
    "large-community": largeCommunities.map(formatLargeCommunity).join(" "),
    metric: String(med ?? ""),
  }).flatMap(([what, value]) => (value === "" ? [] : [`set ${what} ${value}`]));
}
