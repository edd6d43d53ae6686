import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeRtrPdu, parsePrefix, RtrError, RtrStream } from "../src/index.ts";

const bytesOf = (hex) => Buffer.from(hex.replaceAll(" ", ""), "hex");

function decodeAll(...chunks) {
  const stream = new RtrStream();
  const pdus = [];
  for (const chunk of chunks) {
    stream.push(chunk);
    for (let pdu = stream.next(); pdu !== undefined; pdu = stream.next()) pdus.push(pdu);
  }
  return pdus;
}

const timers = { refresh: 3600, retry: 600, expire: 7200 };
const prefix = (announce, text, maxLength, asn) => ({
  type: "prefix",
  announce,
  prefix: parsePrefix(text),
  maxLength,
  asn,
});
const TWO_WAY = [
  ["01001234 0000000c ffffffff", { type: "serial-notify", session: 0x1234, serial: 0xffffffff }],
  ["02011234 0000000c 00000007", { type: "serial-query", session: 0x1234, serial: 7 }],
  ["00020000 00000008", { type: "reset-query" }],
  ["0103d504 00000008", { type: "cache-response", session: 0xd504 }],
  ["01040000 00000014 01080900 0a000000 fa56ea00", prefix(true, "10.0.0.0/8", 9, 4200000000)],
  [`01060000 00000020 00203000 20010db8 ${"0".repeat(24)} 00000001`, prefix(false, "2001:db8::/32", 48, 1)],
  ["0007527e 0000000c 00000001", { type: "end-of-data", session: 0x527e, serial: 1, timers }],
  [
    "01070001 00000018 00000002 00000e10 00000258 00001c20",
    { type: "end-of-data", session: 1, serial: 2, timers },
  ],
  ["01080000 00000008", { type: "cache-reset" }],
  [
    "010a0002 0000001a 00000008 0102000000000008 00000002 6e6f",
    { type: "error-report", code: 2, erroneousPdu: bytesOf("0102000000000008"), text: "no" },
  ],
];

test.each(TWO_WAY)("%s is read and written", (hex, pdu) => {
  const bytes = bytesOf(hex);
  expect(decodeAll(bytes)).toEqual([pdu]);
  expect(Buffer.from(encodeRtrPdu(bytes[0], pdu))).toEqual(bytes);
});

test("a stream may be cut anywhere", () => {
  const bytes = bytesOf(TWO_WAY.map(([hex]) => hex).join(""));
  expect(decodeAll(...[...bytes].map((byte) => Buffer.of(byte)))).toEqual(TWO_WAY.map(([, pdu]) => pdu));
});

test.each([
  ["020b0100 00000014 0000001c 00000005 00000007", { announce: true, providers: [5, 7] }],
  ["020b0000 0000000c 0000001c", { announce: false, providers: [] }],
  ["020b0000 00000018 01000002 0000001c 00000005 00000007", { announce: true, providers: [5, 7], family: 4 }],
  ["020b0000 00000010 00010000 0000001c", { announce: false, providers: [], family: 6 }],
])("the ASPA %s is read in its own layout", (hex, fields) => {
  expect(decodeAll(bytesOf(hex))).toEqual([{ type: "aspa", customer: 28, ...fields }]);
});

test.each([
  ["01020000 00000007", 0, "cannot be 7 octets"],
  ["01020000 ffffffff", 0, "cannot be 4294967295 octets"],
  ["01040000 00000014 01080700 0a000000 00000001", 0, "maximum length 7"],
  ["01040000 00000014 01082100 0a000000 00000001", 0, "maximum length 33"],
  ["01040000 00000014 01080800 0a000001 00000001", 0, "host bits"],
  ["01070000 0000000c 00000001", 0, "has 24 octets"],
  ["010a0000 00000010 00000009 00000000", 0, "do not add up"],
  ["010a0000 00000008", 0, "do not add up"],
  ["03020000 00000008", 4, "version 3"],
  ["010b0100 00000010 0000001c 00000005", 5, "type 11"],
  ["020b0100 0000000c 0000001c", 9, "no provider"],
  ["020b0100 00000014 0000001c 00000000 00000005", 9, "AS 0"],
])("%s is refused with code %i", (hex, code, text) => {
  expect(() => decodeAll(bytesOf(hex))).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(text) }),
  );
});

test("any body gives a PDU or an RtrError", () => {
  const property = fc.property(
    fc.nat(3),
    fc.nat(12),
    fc.uint8Array({ maxLength: 30 }),
    (version, type, body) => {
      try {
        expect(decodeAll(Buffer.of(version, type, 0, 0, 0, 0, 0, 8 + body.length, ...body))).toHaveLength(1);
      } catch (error) {
        expect(error).toBeInstanceOf(RtrError);
      }
    },
  );
  fc.assert(property, { seed: 8210, numRuns: 3000 });
});
