// A change of certificates must find its routes in a table of many regions, also after rows are reused.
import { formatPrefix, ipv4Address, parsePrefix, prefixOf } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { REGION_ROWS } from "../src/table/regions.ts";
import { Exchange } from "./exchange.ts";

const COUNT = 3 * REGION_ROWS;
const all = Array.from({ length: COUNT }, (_, n) =>
  formatPrefix(prefixOf(ipv4Address(0x0a000000 + (n << 8)), 24)),
);
const PATH_CHECK = { pathCheck: true, secondHopCheck: false, mustInclude: [], orInclude: [] };

test.each([
  ["an AS", { blocks: [], ases: [64502] }],
  ["a range of ASes", { blocks: [], ases: [], asRanges: [[64502, 64502]] }],
  ["a block", { blocks: [parsePrefix("11.0.0.0/16")], ases: [] }],
  ["a block of many buckets", { blocks: [parsePrefix("11.0.0.0/8")], ases: [] }],
])("a change to %s withdraws its routes at the edges of the regions, and no others", (_name, changes) => {
  let isLinked = true;
  const view = {
    originators: () => [64501, 64502].map((asn) => ({ asn, policy: PATH_CHECK })),
    attachment: (asn) => (asn !== 64502 || isLinked ? "transit" : undefined),
  };
  const exchange = new Exchange({ sobgp: { view, unverified: "reject", invalid: "reject" } });
  const [source, witness] = [exchange.join(64511), exchange.join(64512)];
  source.announce(all, { path: [64511, 64501] });
  exchange.settle();
  // Rows count from 1.
  const freed = [1, REGION_ROWS - 1, 2 * REGION_ROWS, COUNT].map((row) => all[row - 1]);
  source.withdraw(freed);
  exchange.settle();
  const touched = freed.map((_, n) => `11.0.${n}.0/24`);
  source.announce(touched, { path: [64511, 64502] });
  exchange.settle();
  expect(witness.routes.size).toBe(COUNT);

  isLinked = false;
  exchange.rib.viewChanged(changes);
  exchange.settle();
  expect(touched.filter((prefix) => witness.routes.has(prefix))).toEqual([]);
  expect(witness.routes.size).toBe(COUNT - touched.length);
});
