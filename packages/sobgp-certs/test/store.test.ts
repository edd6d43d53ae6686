import { generateKeyPairSync } from "node:crypto";
import { parsePrefix } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import { CertificateStore, Source, validityListOf } from "../src/index.ts";
import { NOW, TestStore } from "./test-store.ts";
import { World } from "./world.ts";

const DAY = 86_400_000;
const world = new World();
const anchor = world.anchor(1, { resources: ["AS1-AS99", "10.0.0.0/8"] });
const member = world.entitycert(1, 2);
const grant = world.authcert(1, 2, "10.2.0.0/16");
const policy = world.prefixPolicy(2, grant);

function storeWith(certificates, settings) {
  const store = new TestStore([anchor], settings);
  store.give(certificates);
  return store;
}

describe("Entitycerts", () => {
  const ca = world.entitycert(1, 3, { ca: true, resources: ["AS3-AS9", "10.3.0.0/16"] });
  const last = world.entitycert(3, 4, { ca: true, pathLength: 0 });
  const belowLast = world.entitycert(4, 5, { ca: true });
  const weak = generateKeyPairSync("rsa", { modulusLength: 1024 }).privateKey;
  test.each([
    ["valid", world.entitycert(3, 6, { resources: ["ipv4:inherit"] })],
    ["valid", belowLast],
    ["issuer-not-ca", world.entitycert(5, 6)],
    ["issuer-not-ca", world.entitycert(2, 6)],
    ["resources", world.entitycert(3, 6, { resources: ["10.4.0.0/16"] })],
    ["resources", world.entitycert(3, 6, { resources: ["ipv6:inherit"] })],
    ["resources", world.entitycert(4, 10)],
    ["protected-as", world.entitycert(3, 1)],
    ["not-an-anchor", world.anchor(6)],
    ["unknown-signer", world.entitycert(7, 6)],
    ["bad-signature", world.entitycert(1, 6, { signingKey: world.key("forger") })],
    ["key", world.entitycert(1, 6, { key: weak })],
    ["expired", world.entitycert(1, 6, { notAfter: NOW - 1000 })],
    ["not-yet-valid", world.entitycert(1, 6, { notBefore: NOW + 1000 })],
  ])("%s (%#)", (code, certificate) => {
    expect(storeWith([certificate, belowLast, last, ca, member]).says(certificate)).toBe(code);
  });

  test("a key that is certified twice has the rights of either way", () => {
    const wider = world.entitycert(1, 4, { ca: true });
    const outside = world.entitycert(4, 10);
    expect(storeWith([ca, last, outside, wider]).says(outside)).toBe("valid");
  });

  test("inherited resources let a signer grant a block, and the evidence leads to the anchor", () => {
    const heir = world.entitycert(3, 6, { resources: ["ipv4:inherit"] });
    const first = world.prefixPolicy(2, world.authcert(6, 2, "10.3.0.0/17"));
    const store = storeWith([ca, heir, member, first, world.authcert(2, 8, "10.3.1.0/24")]);
    const [{ heldBy }] = store.authcertsFor(parsePrefix("10.3.1.0/24"));
    expect(heldBy.heldBy).toBe("resources");
    expect(heldBy.chain.map(({ certificate }) => certificate)).toEqual([heir, ca, anchor]);
  });

  test("only what is valid and not self-signed is flooded, issuers first", () => {
    const { judged } = new TestStore([anchor]).give([
      policy,
      belowLast,
      last,
      world.anchor(6),
      ca,
      grant,
      member,
    ]);
    const flooded = judged.filter(({ floodable }) => floodable).map(({ certificate }) => certificate);
    expect(flooded).toEqual([ca, member, last, belowLast, policy]);
  });
});

describe("time", () => {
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
});

test("a revoked PrefixPolicycert that has discarded another is still flooded", () => {
  const newer = world.prefixPolicy(2, grant);
  const store = storeWith([
    member,
    policy,
    newer,
    world.asPolicy(2, { policyValidity: validityListOf(1, 99, [newer.serial]) }),
  ]);
  expect([store.says(policy), store.says(newer), store.entry(newer).floodable]).toEqual([
    "gone",
    "revoked",
    true,
  ]);
});

test("a memo stands in for the signature checks", async () => {
  const memo = CertificateStore.memo(storeWith([member, policy]).entry(policy));
  const unsigned = { ...policy, signature: new Uint8Array(256) };
  const withMemo = (given) => {
    const store = storeWith([member]);
    store.add(CertificateStore.candidate(unsigned, "neighbor", undefined, given));
    store.give([]);
    return store.says(unsigned);
  };
  expect([withMemo(memo), withMemo(undefined)]).toEqual(["valid", "bad-signature"]);
});

describe("limits", () => {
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
});
