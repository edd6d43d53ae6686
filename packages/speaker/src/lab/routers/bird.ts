// BIRD 2.
import { formatAddress, formatCommunity, formatPrefix } from "@sobgp/bgp-wire";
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

const START = "bird -f -c /etc/bird/bird.conf";

export const bird: StockRouter = {
  image: "ghcr.io/srl-labs/bird:2.13",
  folder: "/etc/bird",
  entrypoint: START,
  standIn: START,
  ready: "birdc show status",
  needs: { bird: "bird2" },
  files: (settings) => ({ "bird.conf": configuration(settings) }),
};

function configuration(settings: RouterSettings): string {
  const { routerId, announce, neighbors, rtr, lines } = settings;
  return joinLines(
    `router id ${routerId};`,
    "log stderr all;",
    "debug protocols { events };",
    "protocol device {}",
    lines,
    rtr && [
      "",
      "roa4 table roas4;",
      "roa6 table roas6;",
      "protocol rpki cache {",
      indent(`remote ${rtr.address} port ${rtr.port};`, `retry keep ${CONNECT_RETRY};`),
      indent("roa4 { table roas4; };", "roa6 { table roas6; };"),
      "}",
    ],
    familiesOf(settings).map((family) => [
      "",
      `protocol static own${family} {`,
      indent(`ipv${family};`, announce.filter(({ prefix }) => prefix.family === family).map(staticRoute)),
      "}",
    ]),
    "",
    "function own() {",
    indent(
      "if source != RTS_STATIC then return false;",
      // BIRD sends a MED to another AS only if the export filter has set it.
      announce.some(({ med }) => med !== undefined) && "if defined(bgp_med) then bgp_med = bgp_med;",
      "return true;",
    ),
    "}",
    neighbors.map((neighbor) => ["", session(settings, neighbor)]),
  );
}

function staticRoute({ prefix, asPath, communities, largeCommunities, med }: AnnouncedRoute): string {
  const actions = [
    ...asPath.toReversed().map((asn) => `bgp_path.prepend(${asn});`),
    ...communities.map((each) => `bgp_community.add((${formatCommunity(each).replace(":", ", ")}));`),
    ...largeCommunities.map((each) => `bgp_large_community.add((${each.join(", ")}));`),
    ...(med === undefined ? [] : [`bgp_med = ${med};`]),
  ];
  return `route ${formatPrefix(prefix)} blackhole${actions.length > 0 ? ` { ${actions.join(" ")} }` : ""};`;
}

function session(settings: RouterSettings, neighbor: RouterNeighbor): string {
  const { name, address, zone, asn, relation, password, ttlSecurity } = neighbor;
  const fromCustomer = customersOf(settings).map((each) => ` || bgp_path.first = ${each}`);
  const channels = neighbor.families.flatMap((family) => [
    `ipv${family} {`,
    ...indent(
      settings.rtr
        ? `import where roa_check(roas${family}, net, bgp_path.last) != ROA_INVALID;`
        : "import all;",
      settings.rtr && "import table;",
      `export where own()${relation === "customer" ? " || true" : fromCustomer.join("")};`,
      neighbor.familyLines,
    ),
    "};",
  ]);
  return joinLines(
    `protocol bgp ${name} {`,
    indent(
      `local as ${settings.asn};`,
      `neighbor ${formatAddress(address)} as ${asn};`,
      zone && `interface "${zone}";`,
      password && `password "${password}";`,
      ttlSecurity && "ttl security;",
      "connect delay time 1;",
      `connect retry time ${CONNECT_RETRY};`,
      `error wait time 1, ${CONNECT_RETRY};`,
      neighbor.lines,
      channels,
    ),
    "}",
  );
}
