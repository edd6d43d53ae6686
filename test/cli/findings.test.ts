import { join } from "node:path";
import { PathAttributes, parseAddress, parsePrefix } from "@sobgp/bgp-wire";
import { Gate, PrefixList, REASONS } from "@sobgp/rib";
import { RpkiDatabase, runToEnd, VrpSetBuilder } from "@sobgp/sobgp-certs";
import { expect, test } from "vitest";
import { gateSettings } from "../../packages/speaker/src/config/gate-settings.ts";
import { loadConfig } from "../../packages/speaker/src/config/load.ts";
import { explainRoute } from "../../packages/speaker/src/explain/explain-route.ts";
import { loadOffline } from "../../packages/speaker/src/offline/load.ts";
import { parseRouteLine } from "../../packages/speaker/src/route-files/route-text.ts";
import { makeSite } from "./exchange.ts";

const address = parseAddress("192.0.2.11");

/** For each reason: a route, words that only its own evidence can give, and how its sender or attributes differ. */
const CASES = {
  "sobgp-unverified": ["11.0.0.0/8 1", "covers 11.0.0.0/8"],
  "sobgp-origin": ["10.1.0.0/16 1", "Only AS64501 may originate 10.1.0.0/16"],
  "sobgp-max-length": ["10.1.0.0/21 64501", "than /20 in 10.1.0.0/16, and this is a /21"],
  "sobgp-second-hop": ["10.1.0.0/16 1 2 64501", "does not list AS2 as"],
  "sobgp-path": ["10.1.0.0/16 1 64511 64501", "AS64511 does not list AS1 and AS1 does not list AS64511."],
  "sobgp-leak": ["10.1.0.0/16 64512 64501", "AS64512 carried it from AS64501 to us"],
  "sobgp-must-include": ["10.8.0.0/16 64512", "include AS64511,"],
  "sobgp-or-include": ["10.8.0.0/16 64512", "include AS64501 or AS64502,"],
  "bogon-as": ["11.0.0.0/8 666", "rsync://example/a.boa attests that AS666"],
  "bogon-prefix": ["13.1.0.0/16 1", "rsync://example/a.boa"],
  "rpki-invalid": ["12.0.0.0/17 12", "of AS12 allow nothing longer than /16"],
  "aspa-invalid": ["11.0.0.0/8 1 2 3 12", "AS3 does not name AS2 as a provider"],
  "as-set": ["10.1.0.0/16 1 {2,3}", "1 {2,3}"],
  "filter-too-long": ["11.0.0.0/25 1", "allow is /24"],
  "filter-too-short": ["2000::/4 1", "allow is /12"],
  "filter-bogon": ["192.168.1.0/24 1", "in 192.168.0.0/16"],
  "filter-bogon-as": ["11.0.0.0/8 1 65000 2", "holds AS65000,"],
  "filter-path-too-long": [`11.0.0.0/8${" 1".repeat(33)}`, "33 ASes long, and the limit is 32"],
  "filter-first-as": ["11.0.0.0/8 1", "is AS2, but the path starts with AS1", { asn: 2 }],
  "filter-next-hop": [
    "11.0.0.0/8 1",
    "192.0.2.11 under nextHop: strict",
    { address: parseAddress("192.0.2.12"), nextHop: "strict" },
  ],
  "filter-prefix-not-allowed": [
    "11.0.0.0/8 1",
    "of AS1 allows 11.0.0.0/8",
    { allowedPrefixes: new PrefixList([]) },
  ],
  "filter-origin-not-allowed": ["11.0.0.0/8 1 2", "AS2, is not among", { allowedOrigins: new Set([1]) }],
  "filter-transit-free": ["11.0.0.0/8 174 3356 2", "AS174 passes on a route from AS3356,"],
  "filter-loop": ["11.0.0.0/8 1 64500 2", "our own AS64500"],
  "filter-as-zero": ["11.0.0.0/8 1 0 2", "AS 0"],
  "filter-otc": ["11.0.0.0/8 1 2", "AS2 marked it", {}, { onlyToCustomer: 2 }],
};

test("every reason is explained from the route's own evidence", async () => {
  const site = makeSite({ filters: "ixp", rpki: {} });
  site.write("sobgp.yaml", { ...site.config, sobgp: { ...site.config.sobgp, unverified: "reject" } });
  const config = loadConfig(join(site.folder, "sobgp.yaml"));
  const { store } = await loadOffline(config, Date.now(), () => {});
  const vrps = new VrpSetBuilder();
  vrps.add({ prefix: parsePrefix("12.0.0.0/8"), maxLength: 16, asn: 12 });
  const payloads = {
    vrps: runToEnd(vrps.finish()),
    aspas: [
      { customer: 12, providers: [3] },
      { customer: 3, providers: [4] },
    ],
    boas: [
      { prefixes: [parsePrefix("13.0.0.0/8")], asRanges: [[600, 700]], object: "rsync://example/a.boa" },
    ],
  };
  const rpki = new RpkiDatabase(new Map([["test", payloads]]), Date.now());
  const gate = new Gate(gateSettings(config, { sobgp: store.view, rpki }));

  expect(Object.keys(CASES)).toEqual(Object.keys(REASONS));
  for (const [reason, [line, words, sender, more]] of Object.entries(CASES)) {
    const { prefix, asPath } = parseRouteLine(line);
    const { findings } = explainRoute(
      { gate, store, rpki },
      {
        prefix,
        sender: { asn: asPath[0].asns[0], relation: "client", ...sender },
        attributes: PathAttributes.of({ asPath, ...more }),
        nextHop: { address },
      },
    );
    expect(findings.find((finding) => finding.reason === reason)?.cause, reason).toContain(words);
    expect(JSON.stringify(findings)).not.toMatch(/undefined|AS-1/);
  }
});
