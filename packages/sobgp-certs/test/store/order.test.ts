import { isDeepStrictEqual } from "node:util";
import { ByteWriter, formatPrefix, parsePrefix } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CertificateStore, runToEnd, SavedView, Source, writeView } from "../../src/index.ts";
import { modelOf } from "./model.ts";
import { ASES, anchor, BLOCKS, tangle } from "./tangle.ts";
import { DAY, NOW, TestStore } from "./test-store.ts";

/** `STORE_RUNS=50` makes a long run, on fifty times as many worlds. */
const SCALE = Number(process.env.STORE_RUNS ?? 1);

const tangles = Array.from({ length: 10 * SCALE }, (_, seed) => tangle(seed));
const batches = fc
  .noBias(fc.constantFrom(...tangles))
  .chain((all) => fc.noBias(fc.shuffledSubarray(all, { minLength: 25 })))
  .chain((order) =>
    fc
      .array(fc.boolean(), { minLength: order.length, maxLength: order.length })
      .map((cuts) => split(order, cuts)),
  );

function split(items, cuts) {
  const parts = [[]];
  items.forEach((item, index) => {
    if (cuts[index]) parts.push([]);
    parts.at(-1).push(item);
  });
  return parts;
}

const linksOf = (store, asn) => ASES.filter((other) => store.view.attachment(asn, other) === "transit");

/** Also checks that the changes reported are exactly the answers that changed. */
function expectStep(store, held, step) {
  const before = { table: store.table(), links: ASES.map((asn) => linksOf(store, asn)) };
  const { view } = step();
  const model = modelOf(held, store.settings, store.now);
  expect(store.validIds()).toEqual(model.valid);
  const table = store.table();
  expect(table).toStrictEqual(model.blocks);
  for (const asn of ASES) expect(linksOf(store, asn)).toEqual(model.transitOf(asn));
  const changed = BLOCKS.filter((block) => !isDeepStrictEqual(before.table[block], table[block]));
  expect(view.blocks.map(formatPrefix).sort()).toEqual(changed);
  expect(view.ases.toSorted()).toEqual(
    ASES.filter((asn, index) => !isDeepStrictEqual(before.links[index], linksOf(store, asn))),
  );
}

test("after each arrival, in any order, the store agrees with a recomputation from all that came", () => {
  let authorized = 0;
  const property = fc.property(batches, fc.integer({ min: 1, max: 4 }), (parts, maxDepth) => {
    const store = new TestStore([anchor], { maxDepth, limits: { delegationDepth: 1 + (parts.length % 4) } });
    const held = [anchor];
    for (const part of parts) {
      held.push(...part);
      expectStep(store, held, () => store.give(part));
    }
    authorized += Object.keys(store.table()).length;
  });
  fc.assert(property, { seed: 2, numRuns: 100 * SCALE, endOnFailure: true });
  expect(authorized).toBeGreaterThan(100);
});

test("so it does after each removal, change of the settings and step of the clock", () => {
  const property = fc.property(batches, (parts) => {
    const store = new TestStore([anchor]);
    let held = [anchor, ...parts.flat()];
    store.give(held, Source.File);
    for (const [index, part] of parts.entries()) {
      const gone = part
        .slice(0, 1)
        .filter((certificate) => !store.settings.trustAnchors.includes(certificate));
      held = held.filter((certificate) => !gone.includes(certificate));
      for (const certificate of gone) store.remove(store.entry(certificate));
      if (index % 3 === 0) {
        const prefixes = index % 2 ? [parsePrefix(BLOCKS[1])] : undefined;
        const addressAuthorities = [{ asn: 1 }, { asn: 1 + (part.length % 4), prefixes }];
        const next = held.filter(({ subject }) => subject === part.length).slice(0, 1);
        store.settings = {
          ...store.settings,
          maxDepth: 1 + (index % 4),
          addressAuthorities,
          trustAnchors: [anchor, ...next],
          allowSha1: index % 9 > 0,
        };
        runToEnd(store.configure(store.settings));
      }
      expectStep(store, held, () => store.at(NOW + [0, 2, 0, 4, -2][(index + part.length) % 5] * DAY));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 100 * SCALE, endOnFailure: true });
});

test("a store rebuilt from what another kept, and its memos, is not moved by a replay of all the rest", () => {
  const property = fc.property(batches, (parts) => {
    const store = new TestStore([anchor]);
    for (const part of parts) store.give(part);
    store.at(NOW + 2 * DAY);
    const restarted = store.restart();
    expect(restarted.table()).toStrictEqual(store.table());
    expect(restarted.give(parts.flat().reverse()).view).toEqual({ blocks: [], ases: [] });
  });
  fc.assert(property, { seed: 4, numRuns: 100 * SCALE, endOnFailure: true });
});

test("a store that is refilled a few at a time, in any order, answers as the view saved before does", () => {
  const property = fc.property(batches, fc.nat(3), fc.nat(), (parts, days, seed) => {
    const store = new TestStore([anchor]);
    for (const part of parts) store.give(part);
    store.at(NOW + days * DAY);
    const writer = new ByteWriter();
    runToEnd(writeView(writer, store.blocks(), store.links()));
    const saved = runToEnd(SavedView.read(writer.finish()));

    const held = [...store.entries()];
    const [shuffled] = fc.sample(fc.shuffledSubarray(held, { minLength: held.length }), { seed, numRuns: 1 });
    const refilled = new TestStore([anchor]);
    refilled.at(store.now);
    for (const entry of shuffled.toSorted((a, b) => Number(b.proven) - Number(a.proven))) {
      const { certificate, source, id, proven } = entry;
      refilled.add(CertificateStore.candidate(certificate, source, id, CertificateStore.memo(entry)));
      if (proven) runToEnd(refilled.settleUnseen());
    }
    expect(refilled.table()).toEqual({});
    refilled.give([]);

    const answers = (view) => [
      BLOCKS.map(parsePrefix).map((block) => [view.authorization(block), view.originators(block)]),
      ASES.map((asn) => ASES.map((other) => view.attachment(asn, other))),
    ];
    expect(answers(saved)).toEqual(answers(store.view));
    expect(answers(refilled.view)).toEqual(answers(store.view));
    expect(refilled.validIds()).toEqual(store.validIds());
  });
  fc.assert(property, { seed: 5, numRuns: 100 * SCALE, endOnFailure: true });
});
