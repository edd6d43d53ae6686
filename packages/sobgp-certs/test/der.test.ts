import { DecodeError } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeDer } from "../src/der/reader.ts";
import * as der from "../src/der/writer.ts";

const read = (method, bytes) => decodeDer(bytes, "value", (reader) => reader[method]("value"));
const write = { integer: der.integer, oid: der.oid, time: der.time };
const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const time = (tag, text) => der.tagged(tag, Buffer.from(text));

test.each([
  ["integer", 0n, hex("02 01 00")],
  ["integer", 128n, hex("02 02 0080")],
  ["oid", "1.2.840.113549", hex("06 06 2a864886f70d")],
  ["oid", "2.999.3", hex("06 03 883703")],
  ["time", Date.UTC(1950, 0, 1), time(0x17, "500101000000Z")],
  ["time", Date.UTC(2049, 11, 31, 23, 59, 59), time(0x17, "491231235959Z")],
  ["time", Date.UTC(2050, 0, 1), time(0x18, "20500101000000Z")],
])("%s %s goes both ways", (method, value, bytes) => {
  expect(read(method, bytes)).toBe(value);
  expect(write[method](value)).toEqual(bytes);
});

test.each([
  ["a padded length", "integer", hex("02 8101 00")],
  ["an indefinite length", "any", hex("30 80 0000")],
  ["a length past the end", "any", hex("04 84 7fffffff 00")],
  ["a padded integer", "integer", hex("02 02 0001")],
  ["a padded negative integer", "integer", hex("02 02 ff80")],
  ["an empty integer", "integer", hex("02 00")],
  ["a negative AS", "uint32", hex("02 01 ff")],
  ["an AS of 33 bits", "uint32", hex("02 05 0100000000")],
  ["TRUE as 01", "flag", hex("01 01 01")],
  ["a default written out", "flag", hex("01 01 00")],
  ["unused bits that are set", "bitString", hex("03 02 01 01")],
  ["unused bits of nothing", "bitString", hex("03 01 01")],
  ["a padded arc", "oid", hex("06 03 2a 8001")],
  ["30 February", "time", time(0x17, "260230000000Z")],
  ["a time with letters", "time", time(0x17, "2x0101000000Z")],
  ["a local time", "time", time(0x17, "260101000000+0100")],
  ["octets left over", "integer", hex("02 01 00 00")],
])("refuses %s", (_name, method, bytes) => {
  expect(() => read(method, bytes)).toThrow(DecodeError);
});

test("reads back any integer and any length", () => {
  const property = fc.property(
    fc.bigInt({ min: 0n, max: 2n ** 2100n }),
    (value) => read("integer", der.integer(value)) === value,
  );
  fc.assert(property, { seed: 1 });
});

test("agrees with Date on every time, and on which days exist", () => {
  const moment = fc.integer({ min: Date.UTC(1000, 0) / 1000, max: Date.UTC(9999, 11) / 1000 });
  fc.assert(
    fc.property(moment, (seconds) => read("time", der.time(seconds * 1000)) === seconds * 1000),
    { seed: 1 },
  );
  expect(read("time", time(0x18, "20000229000000Z"))).toBe(Date.UTC(2000, 1, 29));
  expect(read("time", time(0x18, "00010101000000Z"))).toBe(Date.parse("0001-01-01T00:00:00Z"));
  for (const text of ["21000229000000Z", "21001301000000Z", "21000100000000Z", "21000101240000Z"]) {
    expect(() => read("time", time(0x18, text))).toThrow(DecodeError);
  }
});

test("never takes one identifier for another that it has seen", () => {
  for (let round = 0; round < 2; round++) {
    for (let arc = 0; arc < 3000; arc++) expect(read("oid", der.oid(`1.3.${arc}`))).toBe(`1.3.${arc}`);
  }
});

test.each([
  [-1n, "02 01 ff"],
  [-129n, "02 02 ff7f"],
  [-(2n ** 47n), "02 06 800000000000"],
  [-(2n ** 55n) + 1n, "02 07 80000000000001"],
])("reads %s", (value, octets) => {
  expect(read("integer", hex(octets))).toBe(value);
});
