import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_STORE_LIMITS, Source } from "../../src/index.ts";
import { World } from "../world.ts";
import { TestStore } from "./test-store.ts";

const BLOCK = "10.2.0.0/16";
const world = new World({ poolSize: 1 });
const anchor = world.anchor(1);
const ases = Array.from({ length: 40 }, (_, index) => 2 + index);
const keys = ases.map((asn) => world.entitycert(1, asn));
/** AS 1 grants the block to AS 2, that to AS 3, and so on. */
const chain = ases.map((asn) => world.authcert(asn - 1, asn, BLOCK));
const holders = (store) => Object.keys(store.table()[BLOCK] ?? {}).map(Number);

test("a chain of Authcerts counts only as far as the limit, and the first one past it says so", () => {
  const store = new TestStore([anchor]);
  const limit = DEFAULT_STORE_LIMITS.delegationDepth;
  store.give([...keys, ...chain.toReversed()]);
  expect(holders(store)).toEqual(ases.slice(0, limit));
  expect(store.says(...chain.slice(limit - 1, limit + 2))).toEqual(["valid", "too-deep", "block-not-held"]);
  expect(store.entry(chain[limit]).fault.reason).toContain("limits.delegationDepth");
});

test("the shortest chain is the one that is measured, whenever it comes or goes", () => {
  const shortcut = world.authcert(1, 4, "10.0.0.0/8");
  const all = [...chain.slice(0, 8), shortcut];
  const property = fc.property(fc.shuffledSubarray(all, { minLength: all.length }), (order) => {
    const store = new TestStore([anchor], { limits: { delegationDepth: 4 } });
    store.give(keys.slice(0, 8));
    for (const authcert of order) store.give(authcert, Source.File);
    expect(holders(store)).toEqual([2, 3, 4, 5, 6, 7]);
    store.remove(store.entry(shortcut));
    store.give([]);
    expect(holders(store)).toEqual([2, 3, 4, 5]);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
