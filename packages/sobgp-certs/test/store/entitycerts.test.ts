import { generateKeyPairSync } from "node:crypto";
import { parsePrefix } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import { runToEnd } from "../../src/index.ts";
import { anchor, grant, member, policy, storeWith, world } from "./registry.ts";
import { DAY, NOW, TestStore } from "./test-store.ts";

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

test("depth is limited, and ASes that certify each other gain nothing by it", () => {
  const store = storeWith([ca, last, belowLast], { maxDepth: 2 });
  expect(store.says(last, belowLast)).toEqual(["valid", "too-deep"]);
  const circle = [world.entitycert(7, 8, { ca: true }), world.entitycert(8, 7, { ca: true })];
  const root = world.entitycert(1, 7, { ca: true });
  store.give([...circle, root]);
  expect(store.says(circle[0])).toBe("valid");
  store.give(world.crl(1, [root.serial]));
  expect(store.says(...circle)).toEqual(["unknown-signer", "unknown-signer"]);
});

test("an issuer without a kind of resource cannot hand it on, though its own issuer has it", () => {
  const child = world.entitycert(4, 6, { resources: ["10.3.0.0/24"] });
  expect(storeWith([ca, last, child]).says(child)).toBe("resources");
});

test("an address authority is certified only by an anchor or by itself", () => {
  const byAnchor = world.entitycert(1, 6, { ca: true });
  const others = [3, 6].map((issuer) => world.entitycert(issuer, 6, { key: world.key("next") }));
  const store = storeWith([ca, byAnchor, ...others], { addressAuthorities: [{ asn: 6 }] });
  expect(store.says(byAnchor, ...others)).toEqual(["valid", "protected-as", "valid"]);
});

test("SHA-1 can be refused", () => {
  const strong = world.entitycert(1, 6, { digest: "sha256" });
  expect(storeWith([member, strong], { allowSha1: false }).says(member, strong)).toEqual(["digest", "valid"]);
});

describe("a CRL", () => {
  const forged = { signingKey: world.key("forger") };
  const { serial } = member;
  test.each([
    ["in the issuer's ASPolicycert", "revoked", [world.asPolicy(1, { crl: world.crl(1, [serial]) })]],
    ["on its own, past its nextUpdate", "revoked", [world.crl(1, [serial], { nextUpdate: NOW - DAY })]],
    ["that names its issuer only by name", "revoked", [{ ...world.crl(1, [serial]), signer: undefined }]],
    [
      "in an older ASPolicycert",
      "valid",
      [world.asPolicy(1, { crl: world.crl(1, [serial]) }), world.asPolicy(1)],
    ],
    ["of another AS", "valid", [ca, world.asPolicy(3, { crl: world.crl(3, [serial]) })]],
    [
      "of the issuer in another's ASPolicycert",
      "valid",
      [ca, world.asPolicy(3, { crl: world.crl(1, [serial]) })],
    ],
    ["that is forged", "valid", [world.crl(1, [serial], forged)]],
    [
      "that is forged, in a real ASPolicycert",
      "valid",
      [world.asPolicy(1, { crl: world.crl(1, [serial], forged) })],
    ],
  ])("%s leaves the Entitycert %s", (_, code, certificates) => {
    expect(storeWith([member, ...certificates]).says(member)).toBe(code);
  });

  test("without an AS in it counts once an Entitycert has its issuer's name", () => {
    const crl = { ...world.crl(3, [last.serial]), signer: undefined };
    const store = storeWith([crl, last]);
    expect(store.says(crl)).toBe("unknown-signer");
    store.give(ca);
    expect(store.says(crl, last)).toEqual(["valid", "revoked"]);
  });

  test("touches only that issuer's Entitycert for the AS", () => {
    const second = world.entitycert(3, 6);
    const first = world.entitycert(1, 6);
    const signed = world.asPolicy(6);
    const store = storeWith([ca, first, second, signed, world.crl(1, [first.serial])]);
    expect(store.says(first, second, signed)).toEqual(["revoked", "valid", "valid"]);
  });

  const signingKey = world.key("next");
  const nextKey = world.entitycert(1, 1, { key: signingKey, ca: true });

  test("cannot be lifted by the key that it revokes", () => {
    const revoking = world.asPolicy(1, { crl: world.crl(1, [nextKey.serial]) });
    const lifting = world.asPolicy(1, { signingKey });
    const store = storeWith([nextKey, lifting]);
    store.give(revoking);
    expect(store.says(nextKey, revoking)).toEqual(["revoked", "valid"]);
  });

  test("by an anchor's next key counts once that key is configured", () => {
    const store = storeWith([member, nextKey, world.crl(1, [serial], { signingKey })]);
    expect(store.says(member)).toBe("valid");
    runToEnd(store.configure({ ...store.settings, trustAnchors: [anchor, nextKey] }));
    store.give([]);
    expect(store.says(member)).toBe("revoked");
  });
});
