import { formatCommunity, parseCommunity } from "@sobgp/bgp-wire";

const ask = async (run, command) => JSON.parse(await run("bgpctl", "-j", ...command.split(" ")));

export const openbgpd = {
  async reload(run) {
    const answer = await run("bgpctl", "reload");
    if (!answer.includes("request processed")) throw new Error(answer);
  },

  async sessions(run) {
    return (await ask(run, "show neighbor")).neighbors.map((each) => ({
      address: each.remote_addr,
      established: each.state === "Established",
      details: JSON.stringify(each),
    }));
  },

  async routes(run) {
    const { rib = [] } = await ask(run, "show rib detail");
    return rib
      .filter(({ announced }) => !announced)
      .map((route) => ({
        prefix: route.prefix,
        path: (route.aspath.match(/\d+/g) ?? []).map(Number),
        nextHop: route.exit_nexthop,
        communities: (route.communities ?? []).map((each) => formatCommunity(parseCommunity(each))),
        largeCommunities: route.large_communities ?? [],
        med: route.metric || undefined,
        localPref: route.localpref,
        pathId: route.neighbor.path_id,
        stale: route.stale,
      }));
  },
};
