import { expect, test } from "vitest";
import { NOT_AFTER } from "../world.ts";
import { anchor, member, policy, storeWith, world } from "./registry.ts";
import { DAY, NOW } from "./test-store.ts";

const brief = world.entitycert(1, 2, { ca: true, notBefore: NOW - DAY, notAfter: NOW + DAY });

test("a block goes and comes back as the clock is stepped either way", () => {
  const store = storeWith([brief, policy]);
  const blocksAt = (time) => [store.at(time).view.blocks.length, Object.keys(store.table())];
  expect(blocksAt(NOW + DAY)).toEqual([0, ["10.2.0.0/16"]]);
  expect(blocksAt(NOW + DAY + 1)).toEqual([1, []]);
  expect(blocksAt(NOW - 999 * DAY)).toEqual([0, []]);
  expect(blocksAt(NOW)).toEqual([1, ["10.2.0.0/16"]]);
});

const nextKey = world.key("next");
const lasting = world.entitycert(1, 2, { key: nextKey, ca: true });
const child = world.entitycert(2, 9, { signingKey: nextKey });
const older = world.asPolicy(2, { signingKey: nextKey, transit: [7] });
const newer = world.asPolicy(2, { transit: [8], crl: world.crl(2, [child.serial]) });

test("when a key expires its revocations stay in force; revoking it voids them", () => {
  const store = storeWith([brief, lasting, child, older, newer]);
  store.at(NOW + 2 * DAY);
  expect([child, older].map((certificate) => store.says(certificate))).toEqual(["revoked", "superseded"]);
  expect([7, 8].map((asn) => store.view.attachment(2, asn))).toEqual([undefined, undefined]);
  store.give(world.asPolicy(1, { crl: world.crl(1, [brief.serial]) }));
  expect([child, older].map((certificate) => store.says(certificate))).toEqual(["valid", "valid"]);
});

test("a key that has expired cannot displace anything afterwards", () => {
  const store = storeWith([brief, lasting, child, older]);
  store.at(NOW + 2 * DAY);
  store.give(newer);
  expect([child, older].map((certificate) => store.says(certificate))).toEqual(["valid", "valid"]);
});

test("the store says when the next change is due", () => {
  const store = storeWith([brief]);
  const dueAfter = (time) => store.at(time) && store.steadySpan[1];
  expect([NOW, NOW + 2 * DAY, NOW - 2 * DAY].map(dueAfter)).toEqual([
    NOW + DAY + 1,
    NOT_AFTER + 1,
    NOW - DAY,
  ]);
});

test("an anchor expires too", () => {
  const store = storeWith([member, policy]);
  store.at(NOT_AFTER + 1);
  expect([store.says(anchor), store.table()]).toEqual(["expired", {}]);
});

test("what an expired key discarded and revoked stays out after a restart", () => {
  const store = storeWith([brief, lasting, newer]);
  store.at(NOW + 2 * DAY);
  const restarted = store.restart();
  restarted.give([child, older]);
  expect(restarted.says(child, older)).toEqual(["revoked", "superseded"]);
});

test("a policy waits for its AS's Entitycert to be renewed, but not once the AS has another key", () => {
  const store = storeWith([brief, policy], { limits: { pendingSeconds: 60 } });
  const later = (certificates) => {
    store.give(certificates);
    store.age(61);
    store.at(NOW + 2 * DAY);
    return store.says(policy);
  };
  store.at(NOW + 2 * DAY);
  expect([later([]), later(lasting)]).toEqual(["unknown-signer", "gone"]);
});
