const ask = (run, command) => run("birdc", command);
const numberOf = (text) => (text === undefined ? undefined : Number(text));

export const bird = {
  async reload(run) {
    const answer = await ask(run, "configure");
    if (!/Reconfigur/.test(answer)) throw new Error(answer);
  },

  async sessions(run) {
    const protocols = (await ask(run, "show protocols all")).split(/\n(?=\S)/);
    return protocols
      .filter((details) => /^\S+ +BGP /.test(details))
      .map((details) => ({
        address: /Neighbor address: ([^\s%]+)/.exec(details)[1],
        established: /BGP state: +Established/.test(details),
        details,
      }));
  },

  async routes(run) {
    let prefix = "";
    // Each route starts with a line that is not indented by a tab; only a prefix's first names it.
    const entries = (await ask(run, "show route all where source = RTS_BGP")).split(/\n(?=[^\t])/);
    return entries
      .filter((entry) => entry.includes("BGP.origin"))
      .map((entry) => {
        prefix = /^\S+/.exec(entry)?.[0] ?? prefix;
        const unfolded = entry.replaceAll("\n\t\t", " ");
        const field = (name) => new RegExp(`BGP\\.${name}: (.*)`).exec(unfolded)?.[1];
        const tuples = (name) =>
          (field(name)?.match(/\(.*?\)/g) ?? []).map((each) => each.match(/\d+/g).join(":"));
        const [nextHop, linkLocal] = field("next_hop").split(" ");
        return {
          prefix,
          path: (field("as_path").match(/\d+/g) ?? []).map(Number),
          nextHop,
          linkLocal,
          communities: tuples("community"),
          largeCommunities: tuples("large_community"),
          med: numberOf(field("med")),
          localPref: numberOf(field("local_pref")),
          otc: numberOf(field("otc")),
        };
      });
  },
};
