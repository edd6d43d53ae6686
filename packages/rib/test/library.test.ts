import { formatPrefix, PathAttributes, parseAddress, parsePrefix, sequenceOf } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { createJudge, IXP_FILTERS, RoutingTable } from "../src/public.ts";

const prefix = parsePrefix("10.1.0.0/16");
const nlri = { family: 4, forEach: (visit) => visit(prefix, 0) };
const pathFrom = (asn) => PathAttributes.of({ asPath: sequenceOf([asn]) });
const announcement = (asn) => ({
  withdrawn: [],
  announced: [{ nlri, nextHop: { address: parseAddress("192.0.2.11") }, attributes: pathFrom(asn) }],
});

test("a routing table breaks ties by router ID, and forgets what is withdrawn or cleared", () => {
  const table = new RoutingTable({ asn: 64500 });
  const [first, second] = [table.addNeighbor({ asn: 64501 }, 9), table.addNeighbor({ asn: 64502 }, 8)];
  const held = () => table.routes(prefix).map(({ from, lostOn }) => `${from.asn} ${lostOn ?? "best"}`);
  first.apply(announcement(64501));
  second.apply(announcement(64502));
  expect(held()).toEqual(["64502 best", "64501 router-id"]);
  expect(Array.from(table.prefixes(), formatPrefix)).toEqual(["10.1.0.0/16"]);
  second.clear();
  expect(held()).toEqual(["64501 best"]);
  first.apply({ withdrawn: [nlri], announced: [] });
  expect([...table.prefixes()]).toEqual([]);
});

test("changing a verdict does not change the next", () => {
  const judge = createJudge({ asn: 64500, filters: { bogonPrefixes: IXP_FILTERS.bogonPrefixes } });
  judge({ asn: 64501 }, prefix, pathFrom(64501)).reasons.pop();
  expect(judge({ asn: 64501 }, prefix, pathFrom(64501)).reasons).toEqual(["filter-bogon"]);
});

test("new rules judge the routes that a table already holds", () => {
  const table = new RoutingTable({ asn: 64500 });
  table.addNeighbor({ asn: 64501 }).apply(announcement(64501));
  table.setRules({ asn: 64500, filters: { bogonPrefixes: IXP_FILTERS.bogonPrefixes } });
  expect(table.routes(prefix)).toMatchObject([{ best: false, verdict: { reasons: ["filter-bogon"] } }]);
});

test("the prefixes of one UPDATE each get their own verdict, in whatever order they come", () => {
  const table = new RoutingTable({
    asn: 64500,
    filters: { bogonPrefixes: IXP_FILTERS.bogonPrefixes, ipv4Length: [8, 24] },
  });
  const kinds = [
    (at) => [`11.${at}.0.0/16`, 0],
    (at) => [`10.${at}.0.0/16`, 1],
    (at) => [`10.${at}.0.0/25`, 2],
  ];
  const routes = [0, 1, 0, 1, 2, 0, 2, 2, 1, 0].map((kind, at) => kinds[kind](at));
  const all = { family: 4, forEach: (visit) => routes.map(([text]) => visit(parsePrefix(text), 0)) };
  const [announced] = announcement(64501).announced;
  table.addNeighbor({ asn: 64501 }).apply({ withdrawn: [], announced: [{ ...announced, nlri: all }] });
  const reasonCount = (text) => table.routes(parsePrefix(text))[0].verdict.reasons.length;
  expect(routes.map(([text]) => [text, reasonCount(text)])).toEqual(routes);
});
