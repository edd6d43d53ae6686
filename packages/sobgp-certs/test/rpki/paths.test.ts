// Path validation: RFC 6487 §7 and draft-ietf-sidr-res-certs-08 §6.
import { parsePrefix } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as der from "../../src/der/writer.ts";
import { testKey } from "../world.ts";
import { altered, alteredObject, anchor, bytesOf, Ca, judge, NOW, tree } from "./pki.ts";

const registry = new Ca("registry", 1, anchor, { resources: ["ipv4:inherit", "AS64500"] });
const member = new Ca("member", 2, registry, { resources: ["10.1.0.0/16", "as:inherit"] });
const certificates = [member.certificate, registry.certificate];
const roa = member.roa();

test("resources pass down through inherit, and no further than they are held", () => {
  expect(judge(roa, { certificates })).toBe("valid");
  expect(judge(member.roa("10.2.0.0/16"), { certificates })).toMatch(/issuer does not hold 10.2.0.0\/16/);
  const heir = new Ca("heir", 3, registry, { resources: ["ipv6:inherit"] });
  const chain = { certificates: [registry.certificate, heir.certificate] };
  expect(
    judge(heir.sign({ kind: "boa", asRanges: [], prefixes: [parsePrefix("2001:db8::/32")] }), chain),
  ).toMatch(/does not hold/);
});

test.each([
  ["revoked", registry.certificate, [anchor.crl([registry.serial])], /has revoked serial/],
  ["expired", new Ca("registry", 1, anchor, { notAfter: NOW - 1000 }).certificate, [], /expired/],
  ["forged", altered(registry.certificate, () => {}, testKey(3)), [], /does not verify/],
  [
    "greedy",
    new Ca("registry", 1, anchor, { resources: ["10.0.0.0/7", "AS64500"] }).certificate,
    [],
    /does not hold/,
  ],
])("a CA that is %s is named as the cause, two levels below", (_name, certificate, crls, complaint) => {
  const reason = judge(roa, { certificates: [member.certificate, certificate], crls });
  expect(reason).toMatch(/^CA certificate "CN=registry"/);
  expect(reason).toMatch(complaint);
});

test("a revoked certificate does not hide its replacement, in either order", () => {
  const renewed = [...certificates, new Ca("registry", 1, anchor).certificate];
  const crls = [anchor.crl([registry.serial])];
  for (const list of [renewed, renewed.toReversed()])
    expect(judge(roa, { certificates: list, crls })).toBe("valid");
});

test("the CRL with the highest number counts, if its CA signed it", () => {
  const [older, newer] = [anchor.crl(), anchor.crl([registry.serial], { number: 2n })];
  const forged = altered(anchor.crl([], { number: 3n }), () => {}, testKey(3));
  for (const crls of [
    [older, newer, forged],
    [forged, newer, older],
  ]) {
    expect(judge(roa, { certificates, crls })).toMatch(/has revoked/);
  }
  expect(judge(roa, { certificates, crls: [forged] })).toMatch(/^CRL of .*does not verify/);
});

test("a stale CRL fails what is under it", () => {
  const crls = [registry.crl([], { nextUpdate: NOW - 1000 })];
  expect(judge(roa, { certificates, crls })).toMatch(/^CRL of CA certificate "CN=registry": it expired/);
});

test("the depth has a limit", () => {
  expect(judge(roa, { certificates, maxDepth: 2 })).toBe("valid");
  expect(judge(roa, { certificates, maxDepth: 1 })).toMatch(/"CN=member": the path is more than 1 /);
});

test("a loop, a gap, a stranger and an issuer that is no CA are each told as such", () => {
  expect(
    judge(roa, { certificates: [member.certificate, new Ca("registry", 1, member).certificate] }),
  ).toMatch(/loops/);
  expect(judge(roa, { certificates: [member.certificate] })).toMatch(
    /"CN=member": no certificate was supplied/,
  );
  expect(judge(new Ca("stranger", 3).certificate)).toMatch(
    /self-signed, but is not one of the trust anchors/,
  );
  const ee = bytesOf(tree(anchor.roa()).value[1].value[0].value[3].value[0]);
  expect(judge(new Ca("signer", 5, anchor).roa(), { certificates: [ee] })).toMatch(/is not a CA/);
});

test.each([
  ["even", 2n ** 2047n, 65537n],
  ["too long for OpenSSL", 2n ** 20_000n - 1n, 65537n],
  ["below its exponent", 2n ** 2048n - 1n, 2n ** 2050n + 1n],
])("nothing verifies under a modulus that is %s", (_name, modulus, exponent) => {
  const publicKey = der.sequence(der.integer(modulus), der.integer(exponent));
  const odd = new Ca("odd", 3, anchor, { publicKey });
  const ski = tree(odd.certificate).value[0].value.at(-1).value[0].value[0].value[1].value.slice(2);
  const child = altered(new Ca("child", 4, odd).certificate, (fields) => {
    const aki = fields.at(-1).value[0].value[1].value[1];
    aki.value = aki.value.slice(0, 4) + ski;
  });
  expect(judge(child, { certificates: [odd.certificate], profile: "draft" })).toMatch(/does not verify/);
});

test.each([
  ["certificate", registry.certificate],
  ["CRL", anchor.crl([7n])],
  ["ROA", anchor.roa()],
  ["manifest", anchor.manifest({ "a.roa": roa })],
  ["ASPA", anchor.sign({ kind: "aspa", customer: 64500, providers: [1] })],
  ["BOA", alteredObject(anchor.sign({ kind: "boa", asRanges: [[64500, 64501]], prefixes: [] }), {})],
])("a %s with any octet changed is refused, and never crashes the judge", (_name, bytes) => {
  expect(judge(bytes)).toBe("valid");
  const property = fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
    const changed = Buffer.from(bytes);
    changed[at] ^= flip;
    return judge(changed) !== "valid";
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
