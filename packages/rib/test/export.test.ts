import { encodeEndOfRib, encodeRouteRefresh, parseAddress, parsePrefix } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import { IXP_FILTERS } from "../src/index.ts";
import { Exchange, gateSettings, RS } from "./exchange.ts";

const P = "10.1.0.0/16";
const many = (count) => Array.from({ length: count }, (_, index) => `10.${index >> 8}.${index & 255}.0/24`);

/** What a receiver holds after one announcement. */
function relayed(route, { from = {}, to = {}, gate, prefix = P } = {}) {
  const exchange = new Exchange(gate);
  const receiver = exchange.join(to.relation === "internal" ? RS : 64512, { host: 2, ...to });
  exchange
    .join(from.relation === "internal" ? RS : 64511, { host: 1, ...from })
    .announce(prefix, { path: [64511], ...route });
  exchange.settle();
  return [...receiver.routes.values()][0];
}

describe("between clients", () => {
  test("an IPv6 route arrives whole, whatever the size of its attributes", () => {
    for (let count = 0; count < 200; count += 7) {
      const communities = Array.from({ length: count }, (_, index) => `1:${index}`);
      const exchange = new Exchange();
      const receiver = exchange.join(64512, { family: 6 });
      exchange.settle();
      exchange.join(64511).announce("2001:db8:1::/48", { nextHop: "2001:db8::1", communities });
      exchange.settle();
      expect(receiver.routes.get("2001:db8:1::/48").communities).toEqual(communities);
    }
  });

  test("a route passes unchanged, unknown transitive attributes too", () => {
    const unknown = [{ flags: 0xe0, type: 200, value: Uint8Array.of(1, 2) }];
    const route = relayed({ path: [64511, 64501], med: 7, communities: ["1:2"], large: ["1:2:3"], unknown });
    expect(route).toMatchObject({
      path: "64511 64501",
      nextHop: "192.0.2.1",
      med: 7,
      communities: ["1:2"],
      large: ["1:2:3"],
    });
    expect(route.attributes.unknown).toMatchObject([{ flags: 0xe0, type: 200 }]);
  });

  test("an IPv6 route keeps its announcer's next hops, and gets none of ours", () => {
    const to = {
      family: 6,
      ownNextHop: { address: parseAddress("2001:db8::fe"), linkLocal: parseAddress("fe80::fe") },
    };
    const options = { to, prefix: "2001:db8:1::/48" };
    expect(relayed({ nextHop: "2001:db8::1" }, options).nextHop).toBe("2001:db8::1");
    expect(relayed({ nextHop: "2001:db8::1", linkLocal: "fe80::1" }, options).nextHop).toBe(
      "2001:db8::1 fe80::1",
    );
  });

  test("IPv4 over an IPv6 next hop reaches only those who negotiated it", () => {
    expect(relayed({ nextHop: "2001:db8::1" })).toBeUndefined();
    expect(relayed({ nextHop: "2001:db8::1" }, { to: { extendedNextHop: true } }).nextHop).toBe(
      "2001:db8::1",
    );
  });

  test("members with one profile are handed the very same bytes", () => {
    const exchange = new Exchange();
    const [a, b, c] = [64511, 64512, 64513].map((asn) => exchange.join(asn));
    exchange.settle();
    a.announce(many(100));
    exchange.settle();
    expect(b.routes.size).toBe(100);
    expect(b.messages[1].buffer).toBe(c.messages[1].buffer);
    expect(b.messages[1].byteOffset).toBe(c.messages[1].byteOffset);
  });

  test("the announcer of the best route gets the next best", () => {
    const exchange = new Exchange();
    const [a, b, c] = [64511, 64512, 64513].map((asn) => exchange.join(asn));
    a.announce(P);
    b.announce(P, { path: [64512, 64501] });
    exchange.settle();
    expect([a, b, c].map((member) => member.paths())).toEqual([
      [`${P} 64512 64501`],
      [`${P} 64511`],
      [`${P} 64511`],
    ]);
    expect(a.output.explain(parsePrefix(P)).map(({ withheld, sent }) => withheld ?? sent.pathId)).toEqual([
      "own-route",
      0,
    ]);
    expect(exchange.rib.routes(parsePrefix(P)).map(({ lostOn }) => lostOn)).toEqual([
      undefined,
      "path-length",
    ]);
  });

  test.each([
    ["import", { path: [64666] }],
    ["export", { communities: ["no-advertise"] }],
    ["size", { communities: Array.from({ length: 1020 }, (_, index) => `1:${index}`) }],
  ])("a replacement that fails on %s withdraws the route before it", (_, replacement) => {
    const exchange = new Exchange();
    const [a, b] = [64511, 64512].map((asn) => exchange.join(asn));
    a.announce(P);
    exchange.settle();
    expect(b.routes.size).toBe(1);
    a.announce(P, replacement);
    exchange.settle();
    expect([b.routes.size, b.output.routeCount]).toEqual([0, 0]);
  });

  test("a route too big for a member's messages does not hide the next best", () => {
    const exchange = new Exchange();
    const [a, b, c] = [64511, 64512, 64513].map((asn) => exchange.join(asn));
    const extended = exchange.join(64514, { maxLength: 65535 });
    a.announce(P, { communities: Array.from({ length: 1020 }, (_, index) => `1:${index}`) });
    b.announce(P, { path: [64512, 64501] });
    exchange.settle();
    expect([c.paths(), extended.paths()]).toEqual([[`${P} 64512 64501`], [`${P} 64511`]]);
  });

  test("where our tags and path identifiers overfill a message it is split, or the route withdrawn", () => {
    const view = { originators: () => undefined };
    const exchange = new Exchange({ sobgp: { view, unverified: "accept", invalid: "reject" } });
    const [source, member] = [exchange.join(64511), exchange.join(64512, { addPath: true })];
    // 1,013 prefixes fill a message as the source sends it.
    source.announce(many(1013));
    exchange.settle();
    expect([member.routes.size, member.messages.length]).toEqual([1013, 4]);
    // So do these attributes with one prefix.
    source.announce(many(1), { unknown: [{ flags: 0xe0, type: 200, value: new Uint8Array(4045) }] });
    exchange.settle();
    expect([member.routes.size, member.output.routeCount]).toEqual([1012, 1012]);
  });

  test("a MED that is removed neither decides nor goes out, from the next reload on", () => {
    const exchange = new Exchange();
    const [first, second, receiver] = [
      [64511, 1],
      [64511, 2],
      [64513, 3],
    ].map(([asn, host]) => exchange.join(asn, { host }));
    first.announce(P, { med: 9 });
    second.announce(P, { med: 5 });
    exchange.settle();
    expect(receiver.routes.get(P)).toMatchObject({ nextHop: "192.0.2.2", med: 5 });
    first.input.sender = { ...first.input.sender, removeMed: true };
    exchange.rib.configure({ gate: gateSettings() });
    exchange.settle();
    expect(receiver.routes.get(P)).toMatchObject({ nextHop: "192.0.2.1", med: undefined });
  });

  test("an announcement that changes nothing, or a reload that changes nothing, sends nothing", () => {
    const exchange = new Exchange();
    const [a, b] = [64511, 64512].map((asn) => exchange.join(asn));
    a.announce(P);
    exchange.settle();
    a.input.markStale(4);
    a.announce(P);
    a.input.dropStale(4);
    exchange.rib.configure({ gate: gateSettings() });
    exchange.settle();
    expect(b.mentions).toBe(1);
  });
});

describe("communities", () => {
  test.each([
    [{ communities: ["0:64512"] }, undefined],
    [{ communities: [`0:${RS}`] }, undefined],
    [{ communities: [`0:${RS}`, `${RS}:64512`] }, "64511"],
    [{ communities: ["0:64513"] }, "64511"],
    [{ large: [`${RS}:0:0`, `${RS}:1:64513`] }, undefined],
    [{ large: [`${RS}:103:0`] }, "64511 64511 64511 64511"],
    [{ large: [`${RS}:103:0`, `${RS}:101:64512`] }, "64511 64511"],
  ])("%j gives the path %s, and is not passed on", (route, path) => {
    expect(relayed(route)).toEqual(path && expect.objectContaining({ path, communities: [], large: [] }));
  });

  test("prepending onto a full segment splits it", () => {
    const path = [64511, ...new Array(254).fill(64501)];
    const { attributes } = relayed({ path, large: [`${RS}:102:0`] });
    expect(attributes.asPath.map(({ asns }) => asns.length)).toEqual([2, 255]);
  });

  test("tags from a member are stripped even when we validate nothing", () => {
    expect(relayed({ large: [`${RS}:1000:1`, `${RS}:1101:3`, `${RS}:1200:1`, "1:1200:1"] }).large).toEqual([
      "1:1200:1",
    ]);
  });

  test.each([1, 21])("our tag follows a route's own %i large communities", (count) => {
    const large = Array.from({ length: count }, (_, index) => `1:2:${index}`);
    const sobgp = { view: { originators: () => undefined }, unverified: "accept", invalid: "reject" };
    expect(relayed({ large }, { gate: { sobgp } }).large).toEqual([...large, `${RS}:1200:2`]);
  });

  test("NO_EXPORT is obeyed, or passed on if so configured", () => {
    expect(relayed({ communities: ["no-export"] })).toBeUndefined();
    const gate = { communities: { control: true, tags: true, wellKnown: "pass" } };
    expect(relayed({ communities: ["no-export"] }, { gate }).communities).toEqual(["65535:65281"]);
  });

  test("a blackhole passes the length filter, and follows a change of its next hop", () => {
    const gate = { blackhole: true, filters: { ...IXP_FILTERS, bogonAsns: [] } };
    const blackhole = (address) => ({ blackhole: { nextHop4: parseAddress(address), noExport: true } });
    const exchange = new Exchange(gate, blackhole("192.0.2.66"));
    const [a, b] = [64511, 64512].map((asn) => exchange.join(asn));
    a.announce("11.0.0.1/32", { communities: ["blackhole"] });
    a.announce(["11.0.0.2/32", "11.0.0.0/24"]);
    exchange.settle();
    expect(b.paths()).toEqual(["11.0.0.0/24 64511", "11.0.0.1/32 64511"]);
    expect(b.routes.get("11.0.0.1/32")).toMatchObject({
      nextHop: "192.0.2.66",
      communities: ["65535:666", "65535:65281"],
    });
    exchange.rib.configure({ gate: gateSettings(gate), ...blackhole("192.0.2.67") });
    exchange.settle();
    expect([b.routes.get("11.0.0.1/32").nextHop, b.mentions]).toEqual(["192.0.2.67", 3]);
  });
});

describe("other relations", () => {
  const relations = ["client", "customer", "peer", "provider", "route-server", "internal"];

  test.each([
    ["client", ["client", "customer", "internal"]],
    ["customer", relations],
    ["peer", ["customer", "internal"]],
    ["provider", ["customer", "internal"]],
    ["route-server", ["customer", "internal"]],
    ["internal", relations.slice(0, -1)],
  ])("a route from a %s goes to %j", (from, expected) => {
    expect(
      relations.filter((relation) => relayed({}, { from: { relation: from }, to: { relation } })),
    ).toEqual(expected);
  });

  test("ordinary eBGP prepends our AS, names us as next hop, and keeps back what is for one AS", () => {
    const extendedCommunities = [
      Uint8Array.of(0x43, 0, 0, 0, 0, 0, 0, 2),
      Uint8Array.of(0, 2, 0, 1, 0, 0, 0, 1),
    ];
    const route = relayed(
      { med: 5, localPref: 200, extendedCommunities },
      { from: { relation: "internal" }, to: { relation: "peer", role: true } },
    );
    expect(route).toMatchObject({ path: `${RS} 64511`, nextHop: "192.0.2.254", med: undefined });
    expect(route.attributes).toMatchObject({ localPref: undefined, onlyToCustomer: RS });
    expect(route.attributes.extendedCommunities.map(([type]) => type)).toEqual([0]);
  });

  test("iBGP keeps the path, next hop and MED, and learns what came from a provider", () => {
    const route = relayed({ med: 5 }, { from: { relation: "provider" }, to: { relation: "internal" } });
    expect(route).toMatchObject({ path: "64511", nextHop: "192.0.2.1", med: 5 });
    expect(route.attributes).toMatchObject({ localPref: 100, onlyToCustomer: 64511 });
    expect(
      relayed({ onlyToCustomer: 64511 }, { from: { relation: "internal" }, to: { relation: "peer" } }),
    ).toBeUndefined();
  });

  test("a link-local next hop is not passed into iBGP", () => {
    const exchange = new Exchange();
    const ownNextHop = { address: parseAddress("2001:db8::1") };
    const inside = exchange.join(RS, { host: 9, relation: "internal", family: 6, ownNextHop });
    exchange.join(64511, { relation: "peer" }).announce("2001:db8:1::/48", { nextHop: "fe80::11" });
    exchange.settle();
    expect(inside.routes.get("2001:db8:1::/48").nextHop).toBe("2001:db8::1");
  });
});

describe("ADD-PATH", () => {
  test("two sources with one path identifier get two of ours, which outlive a replacement", () => {
    const exchange = new Exchange();
    const [a, b] = [64511, 64512].map((asn) => exchange.join(asn));
    const c = exchange.join(64513, { addPath: true });
    for (const member of [a, b]) member.announce(P, { pathId: 7 });
    exchange.settle();
    const ids = [...c.routes.keys()];
    a.announce(P, { pathId: 7, path: [64511, 64501] });
    exchange.settle();
    expect([...c.routes.keys()]).toEqual(ids);
    expect(c.paths()).toEqual([`${P} 64511 64501`, `${P} 64512`]);
  });

  test("a neighbor's paths for one prefix are limited", () => {
    const a = new Exchange({}, { maxPathsPerPrefix: 2 }).join(64511);
    expect([1, 2, 3, 2].map((pathId) => a.announce(P, { pathId }))).toEqual([true, true, false, true]);
  });
});

describe("pacing", () => {
  test("a member that stops reading holds up nobody, keeps no history, and then gets the outcome", () => {
    const exchange = new Exchange();
    const [a, fast, slow] = [64511, 64512, 64513].map((asn) => exchange.join(asn));
    exchange.settle();
    slow.writable = false;
    for (let med = 1; med <= 200; med++) {
      a.announce(many(500), { med });
      exchange.settle();
    }
    expect(fast.routes.get("10.0.0.0/24").med).toBe(200);
    expect(exchange.rib.sizes.attributeSets).toBeLessThan(20);
    slow.writable = true;
    exchange.settle();
    expect([slow.routes.get("10.0.0.0/24").med, slow.mentions]).toEqual([200, 500]);
  });

  test("a refresh asked for at once follows End-of-RIB, between its markers", () => {
    const exchange = new Exchange();
    exchange.join(64511).announce(P);
    exchange.settle();
    const b = exchange.join(64512);
    const [begin, end] = ["begin", "end"].map((kind) => encodeRouteRefresh({ family: 4, kind }));
    b.output.refresh({ begin, end });
    exchange.settle();
    expect(b.messages).toEqual([b.messages[0], encodeEndOfRib(4), begin, b.messages[0], end]);
  });
});
