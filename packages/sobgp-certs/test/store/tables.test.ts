import { formatPrefix, parsePrefix } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { expect, test } from "vitest";
import { AsGraph } from "../../src/databases/as-graph.ts";
import { BlockTable } from "../../src/databases/block-table.ts";
import { runToEnd } from "../../src/index.ts";

const ASES = [0, 1, 2, 2 ** 31, 2 ** 32 - 1];

test("the graph shows each AS's own lists, and only once they are published", () => {
  const list = fc.array(fc.constantFrom(...ASES), { maxLength: 4 });
  const policy = fc.option(fc.record({ transit: list, nonTransit: list }), { nil: undefined });
  const editions = fc.array(fc.array(fc.tuple(fc.constantFrom(...ASES), policy)));
  const answers = (ask) => ASES.flatMap((asn) => ASES.map((neighbor) => ask(asn, neighbor)));
  const property = fc.property(editions, (all) => {
    const [graph, policies] = [new AsGraph(), new Map()];
    const shown = () => answers((asn, neighbor) => graph.attachment(asn, neighbor));
    const said = (asn, neighbor) => {
      if (policies.get(asn)?.transit.includes(neighbor)) return "transit";
      return policies.get(asn)?.nonTransit.includes(neighbor) ? "non-transit" : undefined;
    };
    for (const changes of all) {
      const before = answers(said);
      for (const [asn, lists] of changes) policies.set(asn, lists);
      const edition = runToEnd(graph.prepare(new Map(changes).keys(), (asn) => policies.get(asn)));
      expect(shown()).toEqual(before);
      edition.publish();
      expect(shown()).toEqual(answers(said));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a change to very many blocks is reported as one to all", () => {
  const first = parsePrefix("10.0.0.0/24");
  const blocks = Array.from({ length: 60_000 }, (_, index) => ({ ...first, w0: first.w0 + index * 256 }));
  const authcert = { kind: "authcert", originators: [7], blocks };
  const grant = { authcert, carrier: { certificate: authcert } };
  const table = new BlockTable();
  const publish = () => {
    const edition = runToEnd(table.prepare());
    edition.publish();
    return [edition.changed.map(formatPrefix), table.originators(blocks.at(-1))];
  };
  table.list(grant);
  expect(publish()).toEqual([["0.0.0.0/0", "::/0"], [{ asn: 7, policy: undefined }]]);
  table.unlist(grant);
  expect(publish()).toEqual([["0.0.0.0/0", "::/0"], undefined]);
  expect(publish()).toEqual([[], undefined]);
});
