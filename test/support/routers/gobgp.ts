import { formatCommunity, formatPrefix } from "@sobgp/bgp-wire";

const ask = async (run, command) => JSON.parse(await run("gobgp", "-j", ...command.split(" ")));
const ESTABLISHED = 6;

export const gobgp = {
  async reload(run, { before, kept }) {
    for (const { prefix } of before.filter((each) => !kept.includes(formatPrefix(each.prefix))))
      await run("gobgp", "global", "rib", "del", "-a", `ipv${prefix.family}`, formatPrefix(prefix));
  },

  async sessions(run) {
    return (await ask(run, "neighbor")).map((each) => ({
      address: each.state.neighbor_address,
      established: each.state.session_state === ESTABLISHED,
      details: JSON.stringify(each),
    }));
  },

  async routes(run) {
    const tables = await Promise.all([4, 6].map((family) => ask(run, `global rib -a ipv${family}`)));
    return tables
      .flatMap((table) => Object.values(table ?? {}).flat())
      .filter((route) => route["neighbor-ip"] !== undefined)
      .map(({ nlri, attrs, stale }) => {
        const attribute = (type) => attrs.find((each) => each.type === type);
        return {
          prefix: nlri.prefix,
          path: attribute(2).as_paths.flatMap(({ asns }) => asns),
          nextHop: (attribute(3) ?? attribute(14)).nexthop,
          communities: (attribute(8)?.communities ?? []).map(formatCommunity),
          largeCommunities: (attribute(32)?.value ?? []).map((each) => Object.values(each).join(":")),
          med: attribute(4)?.metric,
          localPref: attribute(5)?.value,
          stale: stale || undefined,
        };
      });
  },
};
