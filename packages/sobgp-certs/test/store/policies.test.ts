import { createHash } from "node:crypto";
import { parsePrefix } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import { validityListOf } from "../../src/index.ts";
import { grant, member, policy, storeWith, world } from "./registry.ts";

const third = world.entitycert(1, 3);
const allBut = (...certificates) =>
  validityListOf(
    1,
    999,
    certificates.map(({ serial }) => serial),
  );
const maxLengths = (store) =>
  Object.entries(store.table())
    .flatMap(([block, row]) =>
      Object.entries(row).map(([asn, each]) => `${block} AS${asn} ${each?.maxLength}`),
    )
    .sort();

describe("an Authcert", () => {
  const rich = world.entitycert(1, 3, { key: world.key("rich"), resources: ["10.3.0.0/16"] });
  test.each([
    ["inside the signer's block", "valid", world.authcert(2, 9, "10.2.1.0/24")],
    ["around the signer's block", "block-not-held", world.authcert(2, 9, "10.2.0.0/15")],
    ["with one block too many", "block-not-held", world.authcert(2, 9, ["10.2.1.0/24", "10.9.0.0/16"])],
    ["to its signer", "self-generated", world.authcert(2, [9, 2], "10.2.1.0/24")],
    ["of an authority to itself", "valid", world.authcert(1, 1, "10.1.0.0/16")],
    [
      "by the key with the resources",
      "valid",
      world.authcert(3, 9, "10.3.0.0/16", { signingKey: world.key("rich") }),
    ],
    ["by another key of that AS", "block-not-held", world.authcert(3, 9, "10.3.0.0/16")],
    [
      "to itself by that key",
      "self-generated",
      world.authcert(3, 3, "10.3.0.0/16", { signingKey: world.key("rich") }),
    ],
    [
      "signed by its originator",
      "bad-signature",
      world.authcert(1, 2, "10.9.0.0/16", { signingKey: world.key(2) }),
    ],
    [
      "with wrong references",
      "valid",
      world.authcert(1, 9, "10.9.0.0/16", { references: [{ issuer: 7, serial: 7 }] }),
    ],
  ])("%s is %s", (_, code, authcert) => {
    expect(storeWith([member, third, rich, policy, authcert]).says(authcert)).toBe(code);
  });

  test("of an authority is confined to the authority's prefixes", () => {
    const outside = world.authcert(1, 2, "192.0.2.0/24");
    const addressAuthorities = [{ asn: 1, prefixes: [parsePrefix("10.0.0.0/9")] }];
    expect(storeWith([grant, outside], { addressAuthorities }).says(grant, outside)).toEqual([
      "valid",
      "block-not-held",
    ]);
  });

  test("does not count in the policy of an AS that it does not name", () => {
    const stolen = world.prefixPolicy(3, grant);
    const store = storeWith([member, third, stolen]);
    expect([store.says(stolen), store.table()]).toEqual(["no-authcert", {}]);
  });

  test("in a circle of delegations falls with the one from outside", () => {
    const circle = [world.authcert(2, 3, "10.2.0.0/16"), world.authcert(3, 2, "10.2.0.0/16")];
    const store = storeWith([member, third, policy, ...circle]);
    expect(store.says(...circle)).toEqual(["valid", "valid"]);
    store.give(world.asPolicy(1, { authcertValidity: allBut(grant) }));
    expect(store.table()).toEqual({});
  });

  const range = (valid, first = grant.serial) => ({ valid, first, count: 1 });
  test.each([
    ["valid", [range(true), range(false)]],
    ["revoked", [range(false), range(true)]],
    ["revoked", [range(true, grant.serial + 1)]],
    ["revoked", []],
  ])("is %s by the validity list %j", (code, authcertValidity) => {
    const store = storeWith([
      grant,
      world.asPolicy(1, { authcertValidity: [...authcertValidity].reverse() }),
    ]);
    store.give(world.asPolicy(1, { authcertValidity }));
    expect(store.says(grant)).toBe(code);
  });
});

describe("a PrefixPolicycert", () => {
  const other = world.authcert(1, 2, "10.9.0.0/16");

  test("binds only its own AS", () => {
    const joint = world.authcert(1, [2, 3], "10.2.0.0/16");
    const store = storeWith([member, world.prefixPolicy(2, joint, { maxLength: 20 })]);
    expect(maxLengths(store)).toEqual(["10.2.0.0/16 AS2 20", "10.2.0.0/16 AS3 undefined"]);
  });

  test("keeps its other blocks when one Authcert is revoked", () => {
    const both = world.prefixPolicy(2, [grant, other], { maxLength: 20 });
    const store = storeWith([member, both, world.asPolicy(1, { authcertValidity: allBut(grant) })]);
    expect(maxLengths(store)).toEqual(["10.9.0.0/16 AS2 20"]);
  });

  test("discards the whole of an older one with a block in common, but not one that only overlaps", () => {
    const inner = world.prefixPolicy(2, world.authcert(1, 2, "10.2.0.0/17"), { maxLength: 19 });
    const older = world.prefixPolicy(2, [grant, other], { maxLength: 20 });
    const store = storeWith([member, inner, older, world.prefixPolicy(2, grant, { maxLength: 21 })]);
    expect(maxLengths(store)).toEqual(["10.2.0.0/16 AS2 21", "10.2.0.0/17 AS2 19"]);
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
});

test("of equal serials the lower SHA-256 wins, in either order and for both kinds", () => {
  const sha256 = ({ signedBytes }) => createHash("sha256").update(signedBytes).digest("hex");
  const makers = [
    (number) => world.asPolicy(2, { serial: 7, transit: [number] }),
    (maxLength) => world.prefixPolicy(2, grant, { maxLength }, { serial: 7 }),
  ];
  for (const make of makers) {
    const pair = [20, 21].map(make).sort((a, b) => sha256(a).localeCompare(sha256(b)));
    for (const order of [pair, pair.toReversed()]) {
      const store = storeWith([member, order[0]]);
      store.give(order[1]);
      expect(store.says(...pair)).toEqual(["valid", "gone"]);
    }
  }
});

test("only the lists of the current ASPolicycert count", () => {
  const store = storeWith([
    member,
    policy,
    world.asPolicy(2, { transit: [7], policyValidity: allBut(policy) }),
  ]);
  store.give(world.asPolicy(2, { nonTransit: [8] }));
  expect([store.says(policy), store.view.attachment(2, 7), store.view.attachment(2, 8)]).toEqual([
    "valid",
    undefined,
    "non-transit",
  ]);
});
