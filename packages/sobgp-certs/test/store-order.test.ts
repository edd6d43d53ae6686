import { isDeepStrictEqual } from "node:util";
import { formatPrefix } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runToEnd, Source, validityListOf } from "../src/index.ts";
import { modelOf } from "./store-model.ts";
import { TestStore } from "./test-store.ts";
import { World } from "./world.ts";

const ASES = [1, 2, 3, 4];
const BLOCKS = ["10.0.0.0/8", "10.1.0.0/16", "10.1.1.0/24", "2001:db8::/32"];
const world = new World();
const anchor = world.anchor(1);

/** Few ASes, keys, serials and blocks, so that cycles, ties and revocations are the rule. */
function tangle(seed) {
  const dice = fc.sample(fc.noBias(fc.nat(1 << 20)), { seed, numRuns: 4000 });
  const pick = (choices) => choices[dice.pop() % choices.length];
  const some = (choices) => [...new Set([pick(choices), pick(choices)])].slice(0, pick([1, 1, 2]));
  const keyOf = (asn) => world.key(pick([asn, asn, asn, `${asn} next`]));
  const by = (asn) => ({ signingKey: keyOf(asn), serial: pick([1, 2, 3, 4, 5, 6]) });
  const list = () => pick([undefined, undefined, validityListOf(1, 6, some([1, 2, 3, 4, 5, 6]))]);
  const crl = (asn) => world.crl(asn, some([1, 2, 3, 4, 5, 6]), { signingKey: keyOf(asn) });
  const authcert = (to, signer = pick([1, ...ASES])) =>
    world.authcert(signer, [...new Set([to, pick([to, ...ASES])])], some(BLOCKS), by(signer));
  const entitycert = (asn, signer = pick([1, ...ASES])) =>
    world.entitycert(signer, asn, { ...by(signer), key: keyOf(asn), ca: pick([true, true, false]) });
  const prefixPolicy = (asn) =>
    world.prefixPolicy(
      asn,
      some([asn, asn, 4]).map((to) => authcert(to)),
      { maxLength: pick([24, 25]) },
      by(asn),
    );
  const asPolicy = (asn) =>
    world.asPolicy(asn, {
      ...by(asn),
      transit: some(ASES),
      authcertValidity: list(),
      policyValidity: list(),
      crl: pick([0, 1]) ? crl(asn) : undefined,
    });
  const makers = [
    entitycert,
    entitycert,
    entitycert,
    entitycert,
    prefixPolicy,
    prefixPolicy,
    prefixPolicy,
    asPolicy,
    asPolicy,
  ];
  const made = Array.from({ length: 50 }, () => pick(makers)(pick(ASES)));
  const all = [anchor, ...made, authcert(2), authcert(3), crl(pick(ASES))];
  return all
    .filter((one, index) => all.findIndex(({ bytes }) => Buffer.compare(bytes, one.bytes) === 0) === index)
    .slice(1);
}

const tangles = Array.from({ length: 8 }, (_, seed) => tangle(seed));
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
  const model = modelOf(held, store.settings);
  const valid = [...store.entries()].filter(({ status }) => status === "valid");
  expect(valid.map(({ id }) => id).sort()).toEqual(model.valid);
  const table = store.table();
  expect(table).toStrictEqual(model.blocks);
  for (const asn of ASES) expect(linksOf(store, asn)).toEqual(model.current(asn)?.transit.toSorted() ?? []);
  const changed = BLOCKS.filter((block) => !isDeepStrictEqual(before.table[block], table[block]));
  expect(view.blocks.map(formatPrefix).sort()).toEqual(changed);
  expect(view.ases.toSorted()).toEqual(
    ASES.filter((asn, index) => !isDeepStrictEqual(before.links[index], linksOf(store, asn))),
  );
}

test("after each arrival, in any order, the store agrees with a recomputation from all that came", () => {
  let authorized = 0;
  const property = fc.property(batches, fc.integer({ min: 1, max: 4 }), (parts, maxDepth) => {
    const store = new TestStore([anchor], { maxDepth });
    const held = [anchor];
    for (const part of parts) {
      held.push(...part);
      expectStep(store, held, () => store.give(part));
    }
    authorized += Object.keys(store.table()).length;
  });
  fc.assert(property, { seed: 2, numRuns: 150, endOnFailure: true });
  expect(authorized).toBeGreaterThan(100);
});

test("so it does after each removal, and after each change of the settings", () => {
  const property = fc.property(batches, (parts) => {
    const store = new TestStore([anchor]);
    let held = [anchor, ...parts.flat()];
    store.give(held, Source.File);
    for (const [index, part] of parts.entries()) {
      held = held.filter((certificate) => !part.includes(certificate));
      for (const certificate of part) store.remove(store.entry(certificate));
      if (index % 3 === 0) {
        const addressAuthorities = [{ asn: 1 }, { asn: 1 + (part.length % 4) }];
        store.settings = { ...store.settings, maxDepth: 1 + (index % 4), addressAuthorities };
        runToEnd(store.configure(store.settings));
      }
      expectStep(store, held, () => store.give([]));
    }
  });
  fc.assert(property, { seed: 3, numRuns: 100, endOnFailure: true });
});
