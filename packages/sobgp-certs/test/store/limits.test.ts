import { expect, test } from "vitest";
import { Source } from "../../src/index.ts";
import { anchor, grant, member, policy, storeWith, world } from "./registry.ts";
import { DAY, NOW, TestStore } from "./test-store.ts";

const strays = Array.from({ length: 6 }, (_, index) => world.asPolicy(50, { transit: [index] }));

test("a source with too many pending certificates loses its own oldest", () => {
  const store = new TestStore([anchor], { limits: { pendingPerNeighbor: 3 } });
  store.give(policy, "honest");
  expect(store.give(strays, "hostile").dropped.map(({ certificate }) => certificate)).toEqual(
    strays.slice(0, 3),
  );
  store.give(member);
  expect(store.says(policy)).toBe("valid");
});

test("what stays useless is dropped in time, unless the operator gave it or its day is yet to come", () => {
  const early = world.entitycert(1, 6, { notBefore: NOW + DAY });
  const store = storeWith([strays[0], early], { limits: { pendingSeconds: 60 } });
  store.give(strays[1], Source.Operator);
  expect([store.age(60), store.age(1)]).toEqual([false, true]);
  expect(store.give([]).dropped.map(({ certificate }) => certificate)).toEqual([strays[0]]);
});

test("a signer at its limit can still replace a policy, and publish an ASPolicycert", () => {
  const store = storeWith([member, policy], { limits: { certificatesPerSigner: 1 } });
  const extra = world.prefixPolicy(2, world.authcert(1, 2, "10.9.0.0/16"));
  expect(store.give(extra).dropped.map(({ fault }) => fault.code)).toEqual(["over-limit"]);
  expect(Object.keys(store.table())).toEqual(["10.2.0.0/16"]);
  const later = [world.prefixPolicy(2, grant), world.asPolicy(2)];
  store.give(later);
  expect(later.map((certificate) => store.says(certificate))).toEqual(["valid", "valid"]);
});

test("a CA cannot get round the limit by certifying more ASes", () => {
  const key = world.key(2);
  const store = storeWith([world.entitycert(1, 2, { ca: true })], { limits: { certificatesPerSigner: 3 } });
  const issue = (signer, subject) => world.entitycert(signer, subject, { key, signingKey: key, ca: true });
  for (let asn = 10; asn < 49; asn++) store.give(issue(asn < 13 ? 2 : 9 + Math.floor((asn - 10) / 3), asn));
  expect(store.size).toBe(2 + 30);
});

test("nor by giving each of them a huge ASPolicycert, whose key then goes with it", () => {
  const key = world.key(2);
  const ases = [10, 11, 12];
  const keys = ases.map((asn) => world.entitycert(2, asn, { key }));
  const transit = Array.from({ length: 3200 }, (_, index) => 1000 + index);
  const policies = [...ases, 2].map((asn) => world.asPolicy(asn, { signingKey: key, transit }));
  const store = storeWith([world.entitycert(1, 2, { ca: true }), ...keys], {
    limits: { certificatesPerSigner: 3 },
  });
  store.give(policies);
  expect(store.says(...policies)).toEqual(["valid", "valid", "gone", "valid"]);
  expect(store.says(...keys)).toEqual(["valid", "valid", "gone"]);
});

test("an Authcert weighs as much as its blocks times its originators", () => {
  const blocks = Array.from({ length: 64 }, (_, index) => `10.2.${index}.0/24`);
  const wide = (originators) => world.prefixPolicy(2, world.authcert(1, originators, blocks));
  const [one, many] = [wide([2]), wide(blocks.map((_, index) => 2 + index))];
  expect(storeWith([member, one, many], { limits: { certificatesPerSigner: 50 } }).says(one, many)).toEqual([
    "valid",
    "gone",
  ]);
});

test("a key that is too large is refused", () => {
  expect(storeWith([member], { limits: { keyBits: 2047 } }).says(member)).toBe("key");
});

test("an AS that renews without end leaves one policy of each kind", () => {
  const store = storeWith([member]);
  for (let round = 0; round < 20; round++) store.give([world.asPolicy(2), world.prefixPolicy(2, grant)]);
  expect(store.size).toBe(4);
});

test("a forgery is judged alone, and does not keep the real one out", () => {
  const forge = (serial) =>
    world.prefixPolicy(2, grant, undefined, { serial, signingKey: world.key("forger") });
  const store = storeWith([member, forge(policy.serial), forge(98), policy]);
  const last = forge(99);
  expect(store.give(last).judged.map(({ certificate }) => certificate)).toEqual([last]);
  expect(store.says(last, policy)).toEqual(["bad-signature", "valid"]);
});
