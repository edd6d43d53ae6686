import fc from "fast-check";
import { expect, test } from "vitest";
import { covers, formatPrefix, PrefixMap, parseAsn, parsePrefix, prefixOf } from "../src/index.ts";

test.each([
  ["0.0.0.0/0", "0.0.0.0/0"],
  ["255.255.255.255/32", "255.255.255.255/32"],
  ["2001:DB8:0:0:1:0:0:0/80", "2001:db8:0:0:1::/80"],
  ["::/0", "::/0"],
  ["::ffff:192.0.2.1/128", "::ffff:c000:201/128"],
])("%s is written %s", (text, canonical) => {
  expect(formatPrefix(parsePrefix(text))).toBe(canonical);
});

test.each([
  ["10.1.2.3/16", "did you mean 10.1.0.0/16?"],
  ["10.1.0.0/33", "longer than 32 bits"],
  ["010.1.0.0/16", "not an IP address"],
  ["fe80::%eth0/64", "not a plain IP address"],
  ["10.1.0.0", "not a prefix"],
])("%s is refused: %s", (text, message) => {
  expect(() => parsePrefix(text)).toThrow(message);
});

test("AS numbers are read in each usual form", () => {
  expect(["64500", "AS64500", "as 1.10", "4294967295"].map(parseAsn)).toEqual([
    64500, 64500, 65546, 0xffffffff,
  ]);
  for (const text of ["4294967296", "1.65536", "-1", "1e3", ""])
    expect(() => parseAsn(text)).toThrow("AS number");
});

test("a PrefixMap answers as a list that is searched whole", () => {
  const word = fc.constantFrom(0, 0x0a000000, 0x0a010100, 0x20010db8, -1);
  const prefix = fc
    .tuple(fc.constantFrom(4, 6), word, word, word, fc.nat(128))
    .map(([family, w0, w1, w3, length]) =>
      prefixOf({ family, w0, w1, w2: 0, w3 }, family === 4 ? length % 33 : length),
    );
  const steps = fc.array(fc.tuple(prefix, fc.nat(3), prefix), { minLength: 200, maxLength: 200 });
  const property = fc.property(steps, fc.boolean(), (sequence, hasBeenLarge) => {
    const map = new PrefixMap();
    // A map that has grown large filters its lookups.
    for (let n = 0; hasBeenLarge && n < 5000; n++) {
      const filler = prefixOf({ family: n % 2 ? 4 : 6, w0: 0x64000000 + (n << 8), w1: 0, w2: 0, w3: 0 }, 24);
      map.set(filler, filler);
      map.delete(filler);
    }
    const plain = new Map();
    for (const [added, action, asked] of sequence) {
      const [oldest] = plain.values();
      if (action > 0) map.set(added, plain.set(JSON.stringify(added), added).get(JSON.stringify(added)));
      else if (oldest) expect(map.delete(oldest)).toBe(plain.delete(JSON.stringify(oldest)));
      const covering = [...plain.values()]
        .filter((each) => covers(each, asked))
        .sort((a, b) => b.length - a.length);
      expect([map.covering(asked), map.size]).toEqual([covering, plain.size]);
      map.longestMatch(added);
      for (const each of [asked, oldest ?? added])
        expect([undefined, map.get(each)]).toContain(map.getNearLastMatch(each));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a PrefixMap follows a walk among prefixes that were set together, in either direction", () => {
  const prefixes = Array.from({ length: 100 }, (_, n) =>
    prefixOf({ family: 4, w0: n << 8, w1: 0, w2: 0, w3: 0 }, 24),
  );
  const map = new PrefixMap();
  for (const [index, prefix] of prefixes.entries()) map.set(prefix, index);
  map.longestMatch(prefixes[50]);
  expect([58, 60, 53, 90].map((index) => map.getNearLastMatch(prefixes[index]))).toEqual([
    58,
    60,
    53,
    undefined,
  ]);
});
