import { isIP } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatAddress, parseAddress, TextError } from "../src/index.ts";

const joined = (parts, separator, maxLength) =>
  fc.array(fc.constantFrom(...parts), { minLength: 3, maxLength }).map((each) => each.join(separator));

test("addresses are read as Node reads them", () => {
  const ipv4 = joined(["0", "1", "99", "255", "255", "256", "01", "", "x"], ".", 5);
  const ipv6 = joined(["0", "1", "dB8", "ffff", "2001", "10000"], ":", 8).map((text) => `${text}::`);
  const property = fc.property(fc.oneof(ipv4, ipv6), (text) => {
    if (isIP(text) === 0) return void expect(() => parseAddress(text)).toThrow(TextError);
    const canonical = (each) => new URL(`http://${each.includes(":") ? `[${each}]` : each}`).host;
    expect(canonical(formatAddress(parseAddress(text)))).toBe(canonical(text));
  });
  fc.assert(property, { seed: 4291, numRuns: 2000 });
});
