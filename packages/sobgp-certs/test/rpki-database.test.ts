import { covers, formatPrefix, parsePrefix, prefixOf } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { expect, test } from "vitest";
import { NO_VRPS, RpkiDatabase, runToEnd, VrpEdits, VrpSetBuilder, visitVrpChanges } from "../src/index.ts";

const vrp = (text, asn, maxLength, expires) => {
  const prefix = parsePrefix(text);
  return { prefix, asn, maxLength: maxLength ?? prefix.length, expires };
};

function payloads({ vrps = [], aspas = [], boas = [] }) {
  const builder = new VrpSetBuilder();
  for (const each of vrps) builder.add(each, each);
  return { vrps: runToEnd(builder.finish()), aspas, boas };
}

const sources = (named) => new Map(Object.entries(named).map(([name, data]) => [name, payloads(data)]));
const update = (database, named, now = 0) => runToEnd(database.update(sources(named), now));

test("origin validation follows RFC 6811", () => {
  const vrps = [vrp("10.0.0.0/8", 1, 16), vrp("10.1.0.0/16", 2), vrp("192.0.2.0/24", 0, 32)];
  const database = new RpkiDatabase(sources({ file: { vrps } }));
  const validity = (text, origin) => database.originValidity(parsePrefix(text), origin);
  expect(validity("10.1.0.0/16", 1)).toBe("valid");
  expect(validity("10.1.0.0/16", 2)).toBe("valid");
  expect(validity("10.1.0.0/17", 1)).toBe("invalid");
  expect(validity("10.2.0.0/16", 2)).toBe("invalid");
  expect(validity("10.2.0.0/16", undefined)).toBe("invalid");
  expect(validity("192.0.2.0/24", 0)).toBe("invalid");
  expect(validity("10.0.0.0/7", 1)).toBe("not-found");
  expect(validity("a00::/8", 1)).toBe("not-found");
});

test("what another source still supplies is no change", () => {
  const data = {
    vrps: [vrp("10.0.0.0/8", 1)],
    aspas: [{ customer: 1, providers: [2] }],
    boas: [{ prefixes: [parsePrefix("240.0.0.0/4")], asRanges: [[5, 9]] }],
  };
  const database = new RpkiDatabase(sources({ a: data }));
  expect(update(database, { a: data, b: data })).toEqual({ blocks: [], ases: [], asRanges: [] });
  expect(update(database, { b: data })).toEqual({ blocks: [], ases: [], asRanges: [] });
  const { blocks, ...rest } = update(database, {});
  expect(blocks.map(formatPrefix)).toEqual(["10.0.0.0/8", "240.0.0.0/4"]);
  expect(rest).toEqual({ ases: [1], asRanges: [[5, 9]] });
});

test("a payload lapses after its last second, and returns if the clock is set back", () => {
  const held = sources({ a: { vrps: [vrp("10.0.0.0/8", 1, 8, 5000), vrp("10.0.0.0/8", 1, 8, 9000)] } });
  const database = new RpkiDatabase(held, 1000);
  expect([database.isCurrent(9999), database.isCurrent(10_000)]).toEqual([true, false]);
  expect(runToEnd(database.update(held, 10_000)).blocks).toHaveLength(1);
  expect(database.count("a").vrps).toBe(0);
  expect([database.isCurrent(9999), database.isCurrent(10_000)]).toEqual([false, true]);
  runToEnd(database.update(held, 9999));
  expect(database.vrpsCovering(parsePrefix("10.1.0.0/16"))).toMatchObject([{ expires: 9000, source: "a" }]);
});

test("a large update pauses often, shows nothing until its end, and names the whole family", () => {
  const vrps = Array.from({ length: 30_000 }, (_, n) => vrp(`10.${n >> 8}.${n & 255}.0/24`, 1));
  const database = new RpkiDatabase();
  const steps = database.update(sources({ a: { vrps } }), 0);
  let step = steps.next();
  let pauses = 0;
  for (; !step.done; step = steps.next(), pauses++) {
    expect(database.originValidity(vrps[0].prefix, 1)).toBe("not-found");
  }
  expect(pauses).toBeGreaterThan(5);
  expect(step.value.blocks.map(formatPrefix)).toEqual(["0.0.0.0/0"]);
  expect(vrps.every(({ prefix }) => database.originValidity(prefix, 1) === "valid")).toBe(true);
});

// Few distinct words and lengths, so that blocks often nest and repeat.
const word = fc.constantFrom(0, 1, 0x0a000000, 0x0a010000, 0x7fffffff, -0x80000000, -1);
const anyPrefix = fc.oneof(
  fc
    .tuple(word, fc.constantFrom(0, 1, 8, 16, 32))
    .map(([w0, length]) => prefixOf({ family: 4, w0, w1: 0, w2: 0, w3: 0 }, length)),
  fc
    .tuple(word, word, word, fc.constantFrom(0, 16, 32, 33, 64, 128))
    .map(([w0, w1, w3, length]) => prefixOf({ family: 6, w0, w1, w2: 0, w3 }, length)),
);
const ASNS = [0, 1, 2, 3, 0xffffffff];
const anyAsn = fc.constantFrom(...ASNS);
const expires = fc.constantFrom(undefined, 1000, 2000);
const anyVrp = fc
  .record({ prefix: anyPrefix, asn: anyAsn, maxLength: fc.constantFrom(0, 16, 32), expires })
  .map((each) => ({ ...each, maxLength: Math.max(each.maxLength, each.prefix.length) }));
const anyRange = fc.tuple(anyAsn, anyAsn).map((pair) => pair.sort((a, b) => a - b));
const few = (each) => fc.array(each, { maxLength: 3 });
const anySource = fc.record({
  vrps: fc.array(anyVrp, { maxLength: 25 }),
  aspas: few(fc.record({ customer: anyAsn, providers: few(anyAsn), expires })),
  boas: few(fc.record({ prefixes: few(anyPrefix), asRanges: few(anyRange), expires })),
});
const anyMoment = fc.tuple(
  fc.dictionary(fc.constantFrom("a", "b"), anySource),
  fc.constantFrom(0, 2000, 3000),
);

function simpleView([named, now]) {
  const live = (kind) =>
    Object.values(named).flatMap((data) => data[kind].filter((each) => (each.expires ?? now) >= now));
  return {
    originValidity(prefix, origin) {
      const covering = live("vrps").filter((each) => covers(each.prefix, prefix));
      if (covering.length === 0) return "not-found";
      const matches = (each) => each.asn === origin && origin !== 0 && prefix.length <= each.maxLength;
      return covering.some(matches) ? "valid" : "invalid";
    },
    providers(asn) {
      const own = live("aspas").filter(({ customer }) => customer === asn);
      return own.length > 0 ? new Set(own.flatMap(({ providers }) => providers).filter(Boolean)) : undefined;
    },
    isBogonAs: (asn) => live("boas").some((boa) => boa.asRanges.some(([a, b]) => a <= asn && asn <= b)),
    isBogonPrefix: (prefix) => live("boas").some((boa) => boa.prefixes.some((each) => covers(each, prefix))),
  };
}

test("every answer equals a simple search, and every answer that changes is reported", () => {
  const ofPrefix = (view, prefix) => [
    view.isBogonPrefix(prefix),
    ...ASNS.map((asn) => view.originValidity(prefix, asn)),
  ];
  const property = fc.property(anyMoment, anyMoment, fc.array(anyPrefix), (first, second, probes) => {
    const database = new RpkiDatabase(sources(first[0]), first[1]);
    const { blocks, ases, asRanges } = update(database, ...second);
    const [before, after] = [simpleView(first), simpleView(second)];
    for (const prefix of probes) {
      expect(ofPrefix(database, prefix)).toEqual(ofPrefix(after, prefix));
      if (blocks.some((block) => covers(block, prefix))) continue;
      expect(ofPrefix(after, prefix)).toEqual(ofPrefix(before, prefix));
    }
    for (const asn of ASNS) {
      expect(database.providers(asn)).toEqual(after.providers(asn));
      expect(database.isBogonAs(asn)).toBe(after.isBogonAs(asn));
      if (ases.includes(asn)) expect(after.providers(asn)).not.toEqual(before.providers(asn));
      else expect(after.providers(asn)).toEqual(before.providers(asn));
      const isReported = asRanges.some(([low, high]) => low <= asn && asn <= high);
      expect(isReported).toBe(before.isBogonAs(asn) !== after.isBogonAs(asn));
    }
  });
  fc.assert(property, { seed: 6811, numRuns: 400 });
});

test("edits in any order leave what a set would hold", () => {
  const key = ({ prefix, maxLength, asn }) => `${formatPrefix(prefix)} ${maxLength} ${asn}`;
  const property = fc.property(fc.array(fc.array(anyVrp, { maxLength: 40 })), (updates) => {
    const model = new Set();
    let set = NO_VRPS;
    for (const toggled of updates) {
      const edits = new VrpEdits();
      for (const each of toggled) {
        const withdrawn = model.delete(key(each));
        if (!withdrawn) model.add(key(each));
        edits.add(each, !withdrawn);
      }
      set = runToEnd(edits.applyTo(set));
    }
    const held = [];
    runToEnd(visitVrpChanges(NO_VRPS, set, (each) => held.push(key(each))));
    expect(held.sort()).toEqual([...model].sort());
  });
  fc.assert(property, { seed: 8210, numRuns: 100 });
});

test.each([
  [true, "10.0.0.0/8", "10.0.0.0/8-8 AS1 is announced twice"],
  [false, "10.0.0.0/9", "10.0.0.0/9-9 AS1 is withdrawn, but was never announced"],
])("an edit that contradicts the set is refused (%s %s)", (announced, text, message) => {
  const edits = new VrpEdits();
  edits.add(vrp(text, 1), announced);
  expect(() => runToEnd(edits.applyTo(payloads({ vrps: [vrp("10.0.0.0/8", 1)] }).vrps))).toThrow(message);
});
