import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  ByteWriter,
  decodeUpdate,
  encodeEndOfRib,
  formatAsPath,
  formatPrefix,
  PathAttributes,
  parseAddress,
  parsePrefix,
  prefixOf,
  sequenceOf,
  UpdateEncoder,
} from "../src/index.ts";

// Messages are spelled out from the RFCs, so that the decoder is not checked against our own encoder.
const ORIGIN = "40 01 01 00";
const PATH = "40 02 06 02 01 0000fbff";
const NEXT_HOP = "40 03 04 c0000201";
const BASE = `${ORIGIN} ${PATH} ${NEXT_HOP}`;
const NLRI = "10 0a01";
const IPV6 = "20010db8000000000000000000000001";
const REACH = `80 0e 1a 0002 01 10 ${IPV6} 00 20 20010db8`;

const bytes = (hex) => Buffer.from(hex.replaceAll(" ", ""), "hex");
const sized = (hex) => bytes(hex).length.toString(16).padStart(4, "0") + hex;
const decode = (attributes, nlri = NLRI, options = {}) =>
  decodeUpdate(bytes(`0000 ${sized(attributes)} ${nlri}`), { fourOctetAs: true, source: "ebgp", ...options });
const hexOf = ({ bytes, start, end }) => Buffer.from(bytes.subarray(start, end)).toString("hex");
const texts = (nlri) => nlri.entries().map(({ prefix }) => formatPrefix(prefix));

describe("RFC 7606", () => {
  test.each([
    ["an ORIGIN of 3", `40 01 01 03 ${PATH} ${NEXT_HOP}`],
    ["an optional ORIGIN", `c0 01 01 00 ${PATH} ${NEXT_HOP}`],
    ["no ORIGIN", `${PATH} ${NEXT_HOP}`],
    ["no AS_PATH", `${ORIGIN} ${NEXT_HOP}`],
    ["no NEXT_HOP", `${ORIGIN} ${PATH}`],
    ["an empty segment", `${ORIGIN} 40 02 02 02 00 ${NEXT_HOP}`],
    ["an unknown segment type", `${ORIGIN} 40 02 06 05 01 0000fbff ${NEXT_HOP}`],
    ["a confederation segment", `${ORIGIN} 40 02 06 03 01 0000fbff ${NEXT_HOP}`],
    ["a segment that overruns", `${ORIGIN} 40 02 06 02 02 0000fbff ${NEXT_HOP}`],
    ["AS 0 in the path", `${ORIGIN} 40 02 0a 02 02 0000fbff 00000000 ${NEXT_HOP}`],
    ["a short MED", `${BASE} 80 04 02 0001`],
    ["empty communities", `${BASE} c0 08 00`],
    ["ragged extended communities", `${BASE} c0 10 04 00000000`],
    ["ragged large communities", `${BASE} c0 20 04 00000000`],
    ["a long OTC", `${BASE} c0 23 05 0000000001`],
    ["an attribute that overruns the list", `${BASE} c0 08 08 00010002`],
    ["half an attribute header", `${BASE} c0`],
  ])("%s withdraws the routes", (_, attributes) => {
    const update = decode(attributes);
    expect([update.announced, update.withdrawn.flatMap(texts)]).toEqual([[], ["10.1.0.0/16"]]);
    expect(update.faults[0].error.message).toMatch(/at offset \d+/);
  });

  test.each([
    ["a long ATOMIC_AGGREGATE", "40 06 01 00"],
    ["a two-octet AGGREGATOR", "c0 07 06 fbff c0000201"],
    ["an AGGREGATOR in AS 0", "c0 07 08 00000000 c0000201"],
    ["a second ORIGIN", "40 01 01 02"],
    ["LOCAL_PREF from another AS", "40 05 04 000000c8"],
    ["ORIGINATOR_ID from another AS", "80 09 01 00"],
    ["AS4_PATH from a new speaker", "c0 11 06 02 01 00010000"],
    ["an unknown non-transitive attribute", "80 c8 01 00"],
    ["a Prefix-SID", "c0 28 01 00"],
  ])("%s is discarded", (_, extra) => {
    expect(hexOf(decode(`${BASE} ${extra}`).announced[0].attributes)).toBe(
      bytes(ORIGIN + PATH).toString("hex"),
    );
  });

  test.each([
    ["a /33", BASE, "21 0a01000000", 10],
    ["a prefix cut short", BASE, "18 0a01", 10],
    ["two MP_REACH_NLRI", `${REACH} ${REACH} ${ORIGIN} ${PATH}`, "", 1],
    [
      "an IPv6 route with an IPv4 next hop",
      `80 0e 0e 0002 01 04 c0000201 00 20 20010db8 ${ORIGIN} ${PATH}`,
      "",
      9,
    ],
    ["a /129", `80 0f 05 0002 01 81 20`, "", 9],
    ["an unknown well-known attribute", `${BASE} 40 c8 00`, NLRI, 2],
    ["a fault with no NLRI in sight", "40 01 01 03", "", 6],
  ])("%s ends the session", (_, attributes, nlri, subcode) => {
    expect(() => decode(attributes, nlri)).toThrow(
      expect.objectContaining({ notification: expect.objectContaining({ code: 3, subcode }) }),
    );
  });

  test("a fault also withdraws the routes of MP_REACH_NLRI", () => {
    expect(decode(`${REACH} ${PATH}`, "").withdrawn.flatMap(texts)).toEqual(["2001:db8::/32"]);
  });
});

test("attributes come out in order and in their shortest form, with Partial on the unknown", () => {
  const large = "000000010000000200000003";
  const { attributes } = decode(`c0 c8 01 07 d0 20 0018 ${large} ${large} ${NEXT_HOP} ${PATH} 6f 01 01 00`)
    .announced[0];
  expect(hexOf(attributes)).toBe(bytes(`${ORIGIN} ${PATH} c0 20 0c ${large} e0 c8 01 07`).toString("hex"));
});

test("bits past the length of a prefix are dropped", () => {
  expect(texts(decode(BASE, "0c 0aff").announced[0].nlri)).toEqual(["10.240.0.0/12"]);
});

test("End-of-RIB is as RFC 4724 gives it, and a family that we do not carry is skipped", () => {
  expect(Buffer.from(encodeEndOfRib(6)).subarray(19)).toEqual(bytes("0000 0006 80 0f 03 0002 01"));
  expect(["", "80 0f 03 0002 01", "80 0f 03 0001 80"].map((list) => decode(list, "").endOfRib)).toEqual([
    4,
    6,
    undefined,
  ]);
  expect(decode(`80 0e 06 0019 46 00 00 ff ${ORIGIN} ${PATH}`, "")).toMatchObject({
    announced: [],
    withdrawn: [],
  });
});

describe("two-octet neighbors", () => {
  const pathFrom = (extra) =>
    formatAsPath(
      decode(`${ORIGIN} 40 02 08 02 03 fbff 5ba0 fbf5 ${NEXT_HOP} ${extra}`, NLRI, { fourOctetAs: false })
        .announced[0].attributes.asPath,
    );
  const AS4_PATH = "c0 11 0a 02 02 00010000 0000fbf5";

  test.each([
    ["is merged by count", AS4_PATH, "64511 65536 64501"],
    ["is ignored if longer", `c0 11 12 02 04 ${"00010000".repeat(4)}`, "64511 23456 64501"],
    [
      "is ignored after an old aggregator",
      `c0 07 06 fbff c0000201 ${AS4_PATH} c0 12 08 00010000 c0000201`,
      "64511 23456 64501",
    ],
    ["is discarded if malformed", "c0 11 06 02 02 00010000", "64511 23456 64501"],
  ])("AS4_PATH %s", (_, extra, path) => {
    expect(pathFrom(extra)).toBe(path);
  });

  test("they are sent AS_TRANS and AS4_PATH", () => {
    const writer = new ByteWriter();
    new UpdateEncoder(writer, { family: 4, fourOctetAs: false })
      .announce(PathAttributes.of({ asPath: sequenceOf([65536, 64501]) }), {
        address: parseAddress("192.0.2.1"),
      })
      .addAndFlush(parsePrefix("10.1.0.0/16"));
    expect(Buffer.from(writer.finish()).subarray(19)).toEqual(
      bytes(`0000 ${sized(`${ORIGIN} 40 02 06 02 02 5ba0 fbf5 ${NEXT_HOP} ${AS4_PATH}`)} ${NLRI}`),
    );
  });
});

test("any routes are packed within the limit, and read back the same", () => {
  const format = fc.record({
    family: fc.constantFrom(4, 6),
    fourOctetAs: fc.boolean(),
    addPath: fc.boolean(),
  });
  const path = fc.array(fc.integer({ min: 1, max: 0xffffffff }), { maxLength: 600, size: "max" });
  const property = fc.property(format, path, fc.nat(2000), fc.boolean(), (format, asns, count, withdraws) => {
    const { family, fourOctetAs, addPath } = format;
    const prefixes = Array.from({ length: count }, (_, n) =>
      prefixOf({ family, w0: n << 16, w1: 0, w2: 0, w3: 0 }, 16 + (n % 17)),
    );
    const attributes = PathAttributes.of({ asPath: sequenceOf(asns) });
    const writer = new ByteWriter();
    const encoder = new UpdateEncoder(writer, format);
    if (!withdraws)
      encoder.announce(attributes, { address: parseAddress(family === 4 ? "192.0.2.1" : "2001:db8::1") });
    for (const prefix of prefixes) encoder.add(prefix, 9);
    encoder.flush();
    const seen = [];
    for (
      let rest = Buffer.from(writer.finish());
      rest.length > 0;
      rest = rest.subarray(rest.readUInt16BE(16))
    ) {
      expect(rest.readUInt16BE(16)).toBeLessThanOrEqual(4096);
      const update = decodeUpdate(rest.subarray(19, rest.readUInt16BE(16)), {
        fourOctetAs,
        source: "ebgp",
        addPath: addPath ? [family] : [],
      });
      if (!withdraws) expect(formatAsPath(update.announced[0].attributes.asPath)).toBe(asns.join(" "));
      seen.push(...(withdraws ? update.withdrawn[0] : update.announced[0].nlri).entries());
    }
    expect(JSON.stringify(seen)).toBe(
      JSON.stringify(prefixes.map((prefix) => ({ prefix, pathId: addPath ? 9 : 0 }))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
