import { covers, parseAddress, parsePrefix, SegmentType } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import { Gate, IXP_FILTERS, PrefixList, verdictTags } from "../src/index.ts";
import { attributesOf, gateSettings, RS } from "./exchange.ts";

/** `route` is "prefix AS AS ...". */
function judge(settings, route, { sender = {}, nextHop, ...attributes } = {}) {
  const [prefix, ...asns] = route.split(" ");
  const path = asns.map(Number);
  const from = { asn: path[0], relation: "client", ...sender };
  return new Gate(gateSettings(settings))
    .examine(from, attributesOf({ path, ...attributes }), nextHop && { address: parseAddress(nextHop) })
    .verdict(parsePrefix(prefix));
}

/** 10.1.0.0/16 belongs to AS 1. Each link is [customer, provider]. */
function sobgp(policy, links = [], settings = {}) {
  const block = {
    prefix: parsePrefix("10.1.0.0/16"),
    originators: [
      {
        asn: 1,
        policy: { pathCheck: false, secondHopCheck: false, mustInclude: [], orInclude: [], ...policy },
      },
    ],
  };
  const has = (a, b) => links.some(([customer, provider]) => customer === a && provider === b);
  const view = {
    originators: (prefix) => (covers(block.prefix, prefix) ? block.originators : undefined),
    attachment: (a, b) => (has(a, b) ? "transit" : has(b, a) ? "non-transit" : undefined),
  };
  return { sobgp: { view, unverified: "accept", invalid: "reject", preference: true, ...settings } };
}

/** One ROA: 10.1.0.0/16 for AS 1. */
function rpki(aspas = {}, settings = {}) {
  const roa = parsePrefix("10.1.0.0/16");
  const view = {
    originValidity: (prefix, origin) =>
      covers(roa, prefix) ? (origin === 1 && prefix.length === 16 ? "valid" : "invalid") : "not-found",
    providers: (asn) => aspas[asn] && new Set(aspas[asn]),
    isBogonAs: () => false,
    isBogonPrefix: () => false,
  };
  return { rpki: { view, invalid: "reject", aspaInvalid: "reject", bogons: "reject", ...settings } };
}

describe("soBGP", () => {
  test("a provider may hand us what its own provider gave it; a client may not", () => {
    const settings = sobgp({ pathCheck: true }, [
      [1, 2],
      [3, 2],
    ]);
    const reasons = (relation) => judge(settings, "10.1.0.0/16 3 2 1", { sender: { relation } }).reasons;
    expect(["provider", "client", "customer", "peer"].map(reasons)).toEqual([
      [],
      ["sobgp-leak"],
      ["sobgp-leak"],
      ["sobgp-leak"],
    ]);
  });

  test("we count as included, except as a route server", () => {
    const accepted = (relation) =>
      judge(sobgp({ mustInclude: [RS] }), "10.1.0.0/16 1", { sender: { relation } }).accepted;
    expect(["customer", "client"].map(accepted)).toEqual([true, false]);
  });

  test("a path that ends in an AS_SET has no origin", () => {
    const asPath = [
      { type: SegmentType.Sequence, asns: [2] },
      { type: SegmentType.Set, asns: [1] },
    ];
    expect(judge(sobgp({}), "10.1.0.0/16 2", { asPath }).reasons).toEqual(["sobgp-origin", "as-set"]);
    expect(judge({ asSet: "accept" }, "10.1.0.0/16 2", { asPath }).accepted).toBe(true);
  });

  test("a blackhole needs the origin's authorization, but not its maximum length", () => {
    const settings = { ...sobgp({ maxLength: 16 }), ...rpki(), blackhole: true };
    const communities = ["blackhole"];
    expect(judge(settings, "10.1.0.1/32 1").reasons).toEqual(["sobgp-max-length", "rpki-invalid"]);
    expect(judge(settings, "10.1.0.1/32 1", { communities }).reasons).toEqual([]);
    expect(judge(settings, "10.1.0.1/32 2", { communities }).reasons).toEqual([
      "sobgp-origin",
      "rpki-invalid",
    ]);
  });

  test("a check that only marks leaves its reason and its tag", () => {
    const verdict = judge(
      { ...sobgp({}, [], { invalid: "accept" }), ...rpki({}, { invalid: "accept" }) },
      "10.1.0.0/16 2",
    );
    expect(verdict).toMatchObject({
      accepted: true,
      preference: 0,
      reasons: ["sobgp-origin", "rpki-invalid"],
    });
    expect(verdictTags(RS, verdict)).toEqual([
      [RS, 1000, 4],
      [RS, 1200, 3],
    ]);
  });
});

test.each([
  ["client", "2 1", "valid"],
  ["client", "3 2 1", "invalid"],
  ["peer", "9 8", "unknown"],
  ["provider", "3 2 1", "valid"],
  ["provider", "5 4 2 1", "valid"],
  ["provider", "4 5 2 1", "invalid"],
  ["provider", "9 8 2 1", "unknown"],
])("ASPA: from a %s, the path %s is %s", (relation, path, validity) => {
  const settings = rpki({ 1: [2], 2: [0], 3: [2], 4: [0], 5: [4] });
  expect(judge(settings, `10.9.0.0/16 ${path}`, { sender: { relation } }).aspa).toBe(validity);
});

test.each([
  ["11.0.0.0/24 10", []],
  ["11.0.0.0/25 10", ["filter-too-long"]],
  ["12.0.0.0/7 10", ["filter-too-short"]],
  ["2a00::/49 10", ["filter-too-long"]],
  ["192.168.1.0/24 10", ["filter-bogon"]],
  ["fd00::/48 10", ["filter-bogon"]],
  ["11.0.0.0/24 10 65000", ["filter-bogon-as"]],
  ["11.0.0.0/24 10 3356 11", ["filter-transit-free"]],
  ["11.0.0.0/24 3356 3356 11", []],
  [`11.0.0.0/24${" 10".repeat(33)}`, ["filter-path-too-long"]],
])("the ixp preset on %s: %j", (route, reasons) => {
  expect(judge({ filters: IXP_FILTERS }, route).reasons).toEqual(reasons);
});

test.each([
  ["10.1.0.0/16 2 1", { sender: { asn: 3 } }, ["filter-first-as"]],
  ["10.1.0.0/16 2 1", { sender: { asn: 3, relation: "route-server" } }, []],
  [`10.1.0.0/16 2 ${RS} 1`, {}, ["filter-loop"]],
  ["10.1.0.0/16 2", { sender: { relation: "internal" }, originatorId: 1 }, ["filter-loop"]],
  ["10.1.0.0/16 2 0", {}, ["filter-as-zero"]],
  ["10.1.0.0/16 2", { onlyToCustomer: 2 }, ["filter-otc"]],
  ["10.1.0.0/16 2", { sender: { relation: "peer" }, onlyToCustomer: 2 }, []],
  ["10.1.0.0/16 2", { sender: { relation: "peer" }, onlyToCustomer: 3 }, ["filter-otc"]],
  ["10.1.0.0/16 2 1", { sender: { allowedOrigins: new Set([2]) } }, ["filter-origin-not-allowed"]],
])("with no filters, %s with %j: %j", (route, options, reasons) => {
  expect(judge({}, route, options).reasons).toEqual(reasons);
});

test("a neighbor's prefix list holds its lengths", () => {
  const allowedPrefixes = new PrefixList([
    { prefix: parsePrefix("10.0.0.0/8"), minLength: 16, maxLength: 20 },
  ]);
  const accepted = (prefix) => judge({}, `${prefix} 1`, { sender: { allowedPrefixes } }).accepted;
  expect(["10.0.0.0/15", "10.1.0.0/16", "10.1.0.0/20", "10.1.0.0/21", "11.0.0.0/16"].map(accepted)).toEqual([
    false,
    true,
    true,
    false,
    false,
  ]);
});

test.each([
  ["192.0.2.1", "its own", [true, true, true]],
  ["192.0.2.2", "its AS's other router", [false, true, true]],
  ["192.0.2.3", "another member's", [false, false, true]],
  ["192.0.2.9", "nobody's", [false, false, true]],
  ["192.0.2.254", "ours", [false, false, false]],
  ["224.0.0.1", "multicast", [false, false, false]],
  ["0.0.0.0", "empty", [false, false, false]],
  ["2001:db8::1", "its own, in the other family", [true, true, true]],
  ["2001:db8::3", "another member's, in the other family", [false, false, true]],
])("the next hop %s, %s, under strict, same-as and any", (nextHop, _, expected) => {
  const owners = { "192.0.2.1": 1, "192.0.2.2": 1, "192.0.2.3": 3, "2001:db8::1": 1, "2001:db8::3": 3 };
  const neighbors = Object.entries(owners).map(([address, asn]) => ({ address: parseAddress(address), asn }));
  const sender = { address: parseAddress("192.0.2.1"), localAddress: parseAddress("192.0.2.254") };
  const accepted = (rule) =>
    judge({ neighbors }, "10.1.0.0/16 1", { sender: { ...sender, nextHop: rule }, nextHop }).accepted;
  expect(["strict", "same-as", "any"].map(accepted)).toEqual(expected);
});
