// What one neighbor can make the RIB hold or do at once.
import { encodeEndOfRib, parsePrefix } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { AdjRibIn } from "../src/adj-rib-in.ts";
import { Engine } from "../src/engine.ts";
import { Gate } from "../src/index.ts";
import { attributesOf, Exchange, gateSettings, RS } from "./exchange.ts";

const MB = 1 << 20;
const prefixes = (count) => Array.from({ length: count }, (_, n) => `10.${n >> 8}.${n & 255}.0/24`);
/** Leaves room for one prefix in a message. */
const padding = (size = 4040) => ({ unknown: [{ flags: 0xe0, type: 200, value: new Uint8Array(size) }] });

/** Returns the sizes of the writes to a member, as they happen. */
function watchWrites(member) {
  const sizes = [];
  const send = member.send.bind(member);
  member.send = (buffers) => {
    sizes.push(buffers.reduce((size, { length }) => size + length, 0));
    send(buffers);
  };
  return sizes;
}

test("prefixes that come and go faster than they are published do not pile up", () => {
  const engine = new Engine(new Gate(gateSettings()), 1, () => {});
  const routes = new AdjRibIn(engine, 1, { asn: 64511, relation: "client" });
  const attributes = attributesOf({ path: [64511] });
  for (const prefix of prefixes(5000).map(parsePrefix)) {
    const run = { family: 4, forEach: (visit) => visit(prefix, 0) };
    routes.announce(run, { address: prefix }, attributes);
    routes.withdraw(run);
  }
  expect(engine.table(4).prefixes.end).toBeLessThan(50);
});

test("attributes of one size after another do not each keep the room that they took", () => {
  const engine = new Engine(new Gate(gateSettings()), 1, () => {});
  const routes = new AdjRibIn(engine, 1, { asn: 64511, relation: "client" });
  const announce = (prefix, attributes) =>
    routes.announce({ family: 4, forEach: (visit) => visit(prefix, 0) }, { address: prefix }, attributes);
  const [kept, ...others] = prefixes(200).map(parsePrefix);
  const attributes = attributesOf({ path: [64511, 64501] });
  announce(kept, attributes);
  const held = () => engine.lists.read(engine.table(4).current(engine.table(4).find(kept)))[0].attributes;
  const firstPage = held().bytes;
  // Each round replaces the one before.
  for (let size = 60_000; size > 6000; size = Math.floor(size * 0.75)) {
    const padded = attributesOf({ path: [64511], ...padding(size) });
    for (const prefix of others) announce(prefix, padded);
    while (engine.step(true));
  }
  expect([held().bytes === firstPage, held().equals(attributes)]).toEqual([false, true]);
});

test("a member catches up on huge routes in small parts, while they go on changing", () => {
  const exchange = new Exchange();
  const all = prefixes(3000);
  const source = exchange.join(64511);
  source.announce(all, padding());
  exchange.settle();
  const member = exchange.join(64512);
  const writes = watchWrites(member);
  const isEndOfRib = (message) => Buffer.compare(message, encodeEndOfRib(4)) === 0;
  for (let at = 0; !member.messages.some(isEndOfRib); at++) {
    // One prefix behind the point that it has reached, and one ahead.
    source.withdraw([all[at], all.at(-1 - at)]);
    for (let step = 0; step < 3; step++) exchange.rib.step();
  }
  exchange.settle();
  expect(Math.max(...writes)).toBeLessThan(2.1 * MB);
  expect(member.routes.size).toBe(exchange.rib.sizes.prefixes[4]);
  expect(member.output.routeCount).toBe(member.routes.size);

  source.withdraw(all);
  member.output.refresh();
  exchange.settle();
  expect(member.routes.size).toBe(0);
  expect(exchange.rib.sizes).toMatchObject({ attributeSets: 0, listEntries: 0 });
});

test("huge routes that differ for every member are not encoded for all at once", () => {
  const exchange = new Exchange();
  const source = exchange.join(64511);
  const members = [64512, 64513, 64514, 64515].map((asn) => exchange.join(asn));
  const writes = members.map(watchWrites);
  exchange.settle();
  source.announce(prefixes(4500), { ...padding(4036), large: members.map(({ asn }) => `${RS}:101:${asn}`) });
  exchange.settle();
  expect(Math.max(...writes.flat())).toBeLessThan(2.1 * MB);
  for (const { routes } of members) {
    expect([routes.size, routes.get("10.0.0.0/24").path]).toEqual([4500, "64511 64511"]);
  }
});

test("at the limit of paths for a prefix, a stale one makes room", () => {
  const exchange = new Exchange({}, { maxPathsPerPrefix: 2 });
  const source = exchange.join(64511);
  const member = exchange.join(64512, { addPath: true });
  const announce = (pathId) => source.announce("10.0.0.0/24", { pathId, path: [64511, pathId] });
  expect([1, 2].map(announce)).toEqual([true, true]);
  source.input.markStale(4);
  expect([3, 4, 5].map(announce)).toEqual([true, true, false]);
  source.input.dropStale(4);
  exchange.settle();
  expect(member.paths()).toEqual(["10.0.0.0/24 64511 3", "10.0.0.0/24 64511 4"]);
});
