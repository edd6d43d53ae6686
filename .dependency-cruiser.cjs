// Imports point one way: speaker -> rib -> sobgp-certs -> bgp-wire.
const layers = ["bgp-wire", "sobgp-certs", "rib", "speaker"];

const upward = layers.slice(0, -1).map((layer, index) => ({
  name: `${layer}-imports-only-below`,
  severity: "error",
  from: { path: `^packages/${layer}/src/` },
  to: { path: `^packages/(${layers.slice(index + 1).join("|")})/` },
}));

module.exports = {
  forbidden: [
    ...upward,
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    { name: "resolvable", severity: "error", from: {}, to: { couldNotResolve: true } },
    {
      name: "packages-meet-at-their-index",
      severity: "error",
      from: { path: "^packages/([^/]+)/src/" },
      to: { path: "^packages/", pathNot: ["^packages/$1/", "^packages/[^/]+/src/index\\.ts$"] },
    },
    {
      name: "only-the-speaker-does-io",
      severity: "error",
      from: { path: "^packages/(bgp-wire|sobgp-certs|rib)/src/" },
      to: { path: "^(node:)?(fs|net|dgram|https?|child_process|timers|worker_threads)(/|$)" },
    },
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default"] },
  },
};
