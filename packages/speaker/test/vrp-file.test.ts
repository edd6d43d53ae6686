import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { comparePrefixes, parsePrefix } from "@sobgp/bgp-wire";
import { NO_VRPS, RpkiDatabase, runToEnd, VrpSetBuilder, visitVrpChanges } from "@sobgp/sobgp-certs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/cli.ts";
import { takePlainRoas } from "../src/rpki/plain-roas.ts";
import { readVrpFile } from "../src/rpki/vrp-file.ts";

function read(text) {
  const path = join(scratchFolder(), "vrps.json");
  writeFileSync(path, text);
  return readVrpFile(path, { vrpsPerSource: 10, vrpFileBytes: 1000 });
}

const load = (content) => new RpkiDatabase(new Map([["file", read(JSON.stringify(content))]]));
const good = { asn: 1, prefix: "10.0.0.0/8", maxLength: 8 };

test.each([
  { aspas: [{ customer: "AS28", providers: ["AS5", "AS6"] }] },
  { aspas: [{ customer_asid: 28, providers: [5, 6] }] },
  { aspas: [{ customer_asid: 28, providers: [{ asid: 5 }, { asid: 6, afi_limit: "ipv6" }] }] },
  {
    provider_authorizations: {
      ipv4: [{ customer_asid: 28, providers: [5] }],
      ipv6: [{ customer_asid: 28, providers: [0, 6] }],
    },
  },
])("ASPAs are read from %j", (content) => {
  expect(load({ roas: [], ...content }).providers(28)).toEqual(new Set([5, 6]));
});

test("a VRP keeps its expiry and its trust anchor", () => {
  const view = load({ roas: [{ asn: "AS1", prefix: "2001:DB8::/32", ta: "ripe", expires: 9 }] });
  const prefix = parsePrefix("2001:db8::/32");
  expect(view.vrpsCovering(prefix)).toEqual([
    { prefix, asn: 1, maxLength: 32, expires: 9000, source: "file", object: "ripe" },
  ]);
});

test.each([
  [{ prefix: "10.0.0.1/8" }, "did you mean 10.0.0.0/8?"],
  [{ prefix: { toString: 1 } }, "is not a prefix"],
  [{ prefix: undefined }, '"prefix" is missing'],
  [{ maxLength: 7 }, "cannot have the maxLength 7"],
  [{ maxLength: 33 }, "cannot have the maxLength 33"],
  [{ asn: 2 ** 32 }, "is not an AS number"],
  [{ asn: 1.1 }, "is not an AS number"],
  [{ expires: "soon" }, '"expires" is not a number'],
])("an entry with %j refuses the export, and is named", (fault, message) => {
  const attempt = () => load({ roas: [good, { ...good, ...fault }] });
  expect(attempt).toThrow(message);
  expect(attempt).toThrow('entry 2 of "roas"');
});

test.each([
  ["", "is empty"],
  ['{"roas":[{"asn":1,', "is not valid JSON"],
  ['{"roas":[\n{"asn":1}\n{"asn":2}]}', "vrps.json:3: is not valid JSON"],
  ['{"slurmVersion":1}', 'no "roas" list'],
  [JSON.stringify({ roas: Array(11).fill(good) }), "limits.vrpsPerSource"],
])("%j is refused with its cause", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("the short cut for the usual layout reads what the general reader does", () => {
  const roas = [
    { asn: "AS4200000000", prefix: "2001:DB8::/32", maxLength: 48, ta: "a" },
    { asn: 0, prefix: "10.0.0.0/8", maxLength: 9, ta: "b", expires: 0 },
  ];
  const usual = JSON.stringify({ metadata: { roas: 2 }, roas }, null, "\t");
  expect(`${takePlainRoas(Buffer.from(usual), new VrpSetBuilder(), 2)}`).toContain("already read");
  expect(read(usual)).toEqual(read(JSON.stringify({ roas: roas.map((each) => ({ other: 1, ...each })) })));
  expect(read(JSON.stringify({ metadata: { roas }, roas: [] })).vrps.ipv4.count).toBe(0);
});

test("the short cut accepts no damaged export that the general reader refuses, and reads the rest alike", () => {
  const roas = [
    { asn: "AS64500", prefix: "10.20.0.0/16", maxLength: 24, ta: "a", expires: 100 },
    { asn: 64501, prefix: "2001:db8::/32", maxLength: 48, ta: "a" },
  ];
  const list = JSON.stringify(roas, null, 1);
  const path = join(scratchFolder(), "vrps.json");
  const outcome = (key, damaged) => {
    writeFileSync(path, `{"${key}": ${damaged}}`);
    try {
      return readVrpFile(path, { vrpsPerSource: 10, vrpFileBytes: 1000 });
    } catch (error) {
      return error.name;
    }
  };
  const insertion = fc.constantFrom("", ...'019 ".,:/-e\\{}]\n');
  const property = fc.property(fc.nat(list.length), fc.nat(1), insertion, (at, cut, text) => {
    const damaged = list.slice(0, at) + text + list.slice(at + cut);
    // An escape in the key hides the list from the short cut.
    expect(outcome("roas", damaged)).toEqual(outcome("roa\\u0073", damaged));
  });
  fc.assert(property, { seed: 8259, numRuns: 1000 });
});

test("the short cut takes members in any order and addresses in any form, and they end up sorted", () => {
  const group = fc.constantFrom("0", "00", "a", "2001", "DB8", "ffff");
  const ipv6 = fc.array(group, { maxLength: 7 }).map((groups) => [`${groups.join(":")}::/128`, 128]);
  const ipv4 = fc.ipV4().map((address) => [`${address}/32`, 32]);
  const entry = fc
    .tuple(fc.oneof(ipv4, ipv6), fc.nat(3))
    .map(([[prefix, maxLength], asn]) => Object.entries({ prefix, maxLength, asn, ta: "a" }))
    .chain((members) => fc.shuffledSubarray(members, { minLength: 4 }).map(Object.fromEntries));
  const property = fc.property(fc.array(entry, { minLength: 1, maxLength: 60, size: "max" }), (roas) => {
    const builder = new VrpSetBuilder();
    takePlainRoas(Buffer.from(JSON.stringify({ roas })), builder, 60);
    const found = [];
    runToEnd(visitVrpChanges(NO_VRPS, runToEnd(builder.finish()), (vrp) => found.push(vrp)));
    const expected = roas
      .map(({ prefix, maxLength, asn }) => ({ prefix: parsePrefix(prefix), maxLength, asn }))
      .sort((a, b) => comparePrefixes(a.prefix, b.prefix) || a.asn - b.asn);
    expect(found).toEqual(expected.filter((vrp, index) => !isDeepStrictEqual(vrp, expected[index - 1])));
  });
  fc.assert(property, { seed: 4291, numRuns: 200 });
});
