// OpenBGPD 7.
import {
  FAMILIES,
  formatAddress,
  formatCommunity,
  formatLargeCommunity,
  formatPrefix,
} from "@sobgp/bgp-wire";
import type { AnnouncedRoute } from "../../config/sections/routes.ts";
import {
  CONNECT_RETRY,
  customersOf,
  indent,
  joinLines,
  type RouterNeighbor,
  type RouterSettings,
  type StockRouter,
} from "./router.ts";

export const openbgpd: StockRouter = {
  image: "quay.io/openbgpd/openbgpd:7.9",
  folder: "/etc/bgpd",
  standIn: "bgpd -d -v -f /etc/bgpd/bgpd.conf",
  ready: "bgpctl show summary | grep -q '^[a-z]'",
  needs: { bgpctl: "openbgpd" },
  files: (settings) => ({ "bgpd.conf": configuration(settings) }),
  objection: ({ announce }) =>
    announce.some(({ asPath }) => asPath.length > 0)
      ? "cannot forge a path; choose another router"
      : undefined,
};

function configuration(settings: RouterSettings): string {
  const { asn, routerId, announce, neighbors } = settings;
  const upward = neighbors.filter(({ relation }) => relation !== "customer").map(addressOf);
  return joinLines(
    `AS ${asn}`,
    `router-id ${routerId}`,
    "fib-update no",
    `connect-retry ${CONNECT_RETRY}`,
    settings.lines,
    "",
    announce.map(network),
    neighbors.map((neighbor) => ["", session(neighbor)]),
    "",
    "# The last rule that matches decides. Our own routes have no AS in their path yet.",
    "allow from any",
    "allow to any",
    upward.map((address) => [
      `deny to ${address} AS 1 - 4294967295`,
      customersOf(settings).map((customer) => `allow to ${address} peer-as ${customer}`),
    ]),
  );
}

function network({ prefix, communities, largeCommunities, med }: AnnouncedRoute): string {
  const actions = [
    ...communities.map((each) => `community ${formatCommunity(each)}`),
    ...largeCommunities.map((each) => `large-community ${formatLargeCommunity(each)}`),
    ...(med === undefined ? [] : [`med ${med}`]),
  ];
  return `network ${formatPrefix(prefix)}${actions.length > 0 ? ` set { ${actions.join(", ")} }` : ""}`;
}

function session(neighbor: RouterNeighbor): string {
  const { name, asn, relation, families, password, ttlSecurity } = neighbor;
  return joinLines(
    `neighbor ${addressOf(neighbor)} {`,
    indent(
      `descr "${name}"`,
      `remote-as ${asn}`,
      FAMILIES.map((family) => `announce IPv${family} ${families.includes(family) ? "unicast" : "none"}`),
      relation === "route-server" && "enforce neighbor-as no",
      password && `tcp md5sig password "${password}"`,
      ttlSecurity && "ttl-security yes",
      neighbor.lines,
      neighbor.familyLines,
    ),
    "}",
  );
}

function addressOf({ address, zone }: RouterNeighbor): string {
  return zone ? `"${formatAddress(address)}%${zone}"` : formatAddress(address);
}
