import { expect, test } from "vitest";
import { encodeUpdate, PathAttributes, parseAddress, parsePrefix, sequenceOf } from "../src/public.ts";

const MARKER = "ff".repeat(16);
const ipv4 = { family: 4, fourOctetAs: true };
const prefix = parsePrefix("10.1.0.0/16");
const announce = {
  prefixes: [prefix],
  nextHop: { address: parseAddress("192.0.2.11") },
  attributes: PathAttributes.of({ asPath: sequenceOf([64501]) }),
};

test("withdrawals go first, and path identifiers are 0 unless given", () => {
  const bytes = encodeUpdate({ withdraw: [{ ...prefix, pathId: 7 }], announce }, { ...ipv4, addPath: true });
  const expected = `${MARKER} 001e 02 0007 00000007 100a01 0000
    ${MARKER} 0032 02 0000 0014 40010100 400206 0201 0000fbf5 400304 c000020b 00000000 100a01`;
  expect(Buffer.from(bytes).toString("hex")).toBe(expected.replace(/\s/g, ""));
});

test("what the format cannot carry is an error, not a wrong message", () => {
  const ipv6 = { ...ipv4, family: 6 };
  const attributes = PathAttributes.of({ communities: Array.from({ length: 1100 }, (_, index) => index) });
  expect(() => encodeUpdate({ withdraw: [prefix] }, ipv6)).toThrow("10.1.0.0/16 is not an IPv6 prefix");
  expect(() => encodeUpdate({ announce }, ipv6)).toThrow("need an IPv6 next hop");
  expect(() => encodeUpdate({ announce: { ...announce, attributes } }, ipv4)).toThrow("leave no room");
});
