import { expect, test, vi } from "vitest";
import { CertificateStore, decodeCertificate } from "../../src/index.ts";
import { anchor, grant, member, policy, storeWith, world } from "./registry.ts";
import { TestStore } from "./test-store.ts";

test("a memo stands in for the signature checks", () => {
  const memo = CertificateStore.memo(storeWith([member, policy]).entry(policy));
  const unsigned = decodeCertificate(Uint8Array.from(policy.bytes).fill(0, -256));
  const withMemo = (given) => {
    const store = storeWith([member]);
    store.add(CertificateStore.candidate(unsigned, "neighbor", undefined, given));
    store.give([]);
    return store.says(unsigned);
  };
  expect([withMemo(memo), withMemo(undefined)]).toEqual(["valid", "bad-signature"]);
});

test("signatures checked ahead, on the thread pool, are not checked again", async () => {
  const copies = [policy, member].map((certificate) => decodeCertificate(Buffer.from(certificate.bytes)));
  const candidates = copies.map((copy) => CertificateStore.candidate(copy, "neighbor"));
  const store = new TestStore([anchor]);
  await store.checkAhead(candidates);
  for (const { signature } of [...copies, ...copies[0].authcerts]) signature.fill(0);
  for (const candidate of candidates) store.add(candidate);
  store.give([]);
  expect(store.says(policy, member)).toEqual(["valid", "valid"]);
});

test("however large a change is, routes see none of it until the last step", () => {
  const blocks = (length) => Array.from({ length: 3000 }, (_, index) => `2001:db8:${index}::/${length}`);
  const [before, after] = [48, 49].map((length) => world.authcert(1, 2, [...blocks(length), "10.2.0.0/16"]));
  const store = storeWith([member, world.prefixPolicy(2, before), world.asPolicy(2, { transit: [7] })]);
  const probes = [after.blocks[0], after.blocks[2999]];
  const look = () => [
    ...probes.map((probe) => store.view.authorization(probe)?.prefix.length),
    store.view.attachment(2, 7),
  ];
  for (const certificate of [world.prefixPolicy(2, after), world.asPolicy(2, { nonTransit: [7] })]) {
    store.add(CertificateStore.candidate(certificate, "neighbor"));
  }
  let pauses = 0;
  for (const _pause of store.settle()) {
    expect(look()).toEqual([48, 48, "transit"]);
    pauses++;
  }
  expect(pauses).toBeGreaterThan(2);
  expect(look()).toEqual([49, 49, "non-transit"]);
});

test("a key rollover that says nothing new changes no answer", () => {
  const store = storeWith([member, policy, world.asPolicy(2, { transit: [7, 8] })]);
  const signingKey = world.key("next");
  const { view } = store.give([
    world.asPolicy(1, { crl: world.crl(1, [member.serial]) }),
    world.asPolicy(2, { transit: [8, 7], signingKey }),
    world.prefixPolicy(2, grant, undefined, { signingKey }),
    world.entitycert(1, 2, { key: signingKey }),
  ]);
  expect([store.says(member), view]).toEqual(["revoked", { blocks: [], ases: [] }]);
});

test("a pending certificate says what it lacks", () => {
  const delegated = world.prefixPolicy(3, world.authcert(2, 3, "10.2.3.0/24"));
  const store = new TestStore([anchor]);
  const lacks = [delegated, world.entitycert(1, 3), member, policy].map((certificate) => {
    store.give(certificate);
    return store.entry(delegated).fault?.lack;
  });
  expect(lacks).toEqual([
    { kind: "entitycert", asn: 3 },
    { kind: "entitycert", asn: 2 },
    { kind: "prefix-policycert", asn: 2 },
    undefined,
  ]);
});

test("a forgery is compared with each key of its AS only once", async () => {
  const keys = Array.from({ length: 12 }, (_, index) =>
    world.entitycert(1, 2, { key: world.key(`own ${index}`) }),
  );
  const store = storeWith(keys);
  const forgery = world.asPolicy(2, { signingKey: world.key("forger") });
  const candidate = CertificateStore.candidate(forgery, "neighbor");
  const [compared, tried] = ["refersTo", "record"].map((method) => vi.spyOn(candidate.signature, method));
  await store.checkAhead([candidate]);
  expect([compared.mock.calls.length, tried.mock.calls.length]).toEqual([keys.length, keys.length]);
});

test("policies with many Authcerts do not put thousands of signatures into one batch", async () => {
  const { bytes } = world.prefixPolicy(2, new Array(100).fill(grant));
  const sizes = [];
  const checks = storeWith([]).beginChecks(async (trials) => {
    sizes.push(trials.length);
    return trials.map(() => true);
  });
  checks.add(CertificateStore.candidate(member, "file"));
  for (let count = 0; count < 40; count++)
    checks.add(CertificateStore.candidate(decodeCertificate(bytes), "file"));
  await checks.flush();
  expect(sizes.reduce((sum, size) => sum + size)).toBe(1 + 40 * 101);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(256);
});
