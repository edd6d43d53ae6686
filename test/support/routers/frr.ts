import { formatCommunity, formatPrefix, parseCommunity } from "@sobgp/bgp-wire";

const vtysh = (run, ...commands) => run("vtysh", "-d", "bgpd", ...commands.flatMap((each) => ["-c", each]));
const words = (attribute) => attribute?.string.split(" ") ?? [];

export const frr = {
  async reload(run, { asn, before, kept }) {
    const gone = before.filter(({ prefix }) => !kept.includes(formatPrefix(prefix)));
    const removals = gone.flatMap(({ prefix }) => [
      `address-family ipv${prefix.family} unicast`,
      `no network ${formatPrefix(prefix)}`,
      "exit-address-family",
    ]);
    await vtysh(run, "configure terminal", `router bgp ${asn}`, ...removals);
    await run("vtysh", "-b");
  },

  async sessions(run) {
    return Object.entries(JSON.parse(await vtysh(run, "show bgp neighbors json"))).map(([address, each]) => ({
      address,
      established: each.bgpState === "Established",
      details: JSON.stringify(each),
    }));
  },

  async routes(run) {
    const documents = async (commands) =>
      commands.length === 0
        ? []
        : JSON.parse(
            `[${(await vtysh(run, ...commands)).replace(/\}\s*\{(?=\s*"(vrfId|prefix)"|\s*\})/g, "},{")}]`,
          );
    // The table leaves the communities out, so each prefix is asked for by itself.
    const tables = await documents(["show bgp ipv4 unicast json", "show bgp ipv6 unicast json"]);
    const prefixes = tables.flatMap(({ routes = {} }) => Object.keys(routes));
    const entries = await documents(
      prefixes.map((prefix) => `show bgp ipv${prefix.includes(":") ? 6 : 4} unicast ${prefix} json`),
    );
    return entries.flatMap(({ prefix, paths = [] }) =>
      paths
        .filter(({ sourced }) => !sourced)
        .map((path) => ({
          prefix,
          path: path.aspath.segments.flatMap(({ list }) => list),
          nextHop: path.nexthops[0].ip,
          linkLocal: path.nexthops[1]?.ip,
          communities: words(path.community).map((each) => formatCommunity(parseCommunity(each))),
          largeCommunities: words(path.largeCommunity),
          med: path.metric,
          localPref: path.locPrf,
          otc: path.otc,
          pathId: path.addpathRxId,
          stale: path.stale,
        })),
    );
  },
};
