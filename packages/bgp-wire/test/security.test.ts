import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  certificateRequest,
  certificateRoom,
  decodeSecurity,
  encodeSecurity,
  ProtocolError,
  parseAddress,
} from "../src/index.ts";

const hex = (text) => Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));

function bodies(stream) {
  const found = [];
  for (let at = 0; at < stream.length; ) {
    const length = (stream[at + 16] << 8) | stream[at + 17];
    expect(stream[at + 18]).toBe(6);
    found.push(stream.subarray(at + 19, at + length));
    at += length;
  }
  return found;
}

describe("each TLV, as the draft's diagrams lay it out", () => {
  const request = certificateRequest({
    kind: "prefix-policycert",
    origins: [64501],
    signers: [4200000000],
    addresses: [parseAddress("10.1.0.0"), parseAddress("2001:db8::")],
    firstSerials: [1n],
    lastSerials: [2n ** 64n - 2n],
  });
  test.each([
    ["0001 0000", { type: "option-request", codes: [] }],
    ["0001 0001 01", { type: "option-request", codes: [1] }],
    ["0002 0002 02 09", { type: "option-nak", codes: [2, 9] }],
    ["0003 0000", { type: "option-ack" }],
    ["0004 0001 0008 0000", { type: "request", request: certificateRequest() }],
    [
      "0004 0004 0040 0000 0001 0000fbf5 0002 fa56ea00 0003 0a010000" +
        "0004 20010db8000000000000000000000000 0005 0000000000000001 0006 fffffffffffffffe",
      { type: "request", request },
    ],
    ["0005 0002 3000", { type: "certificate", kind: "entitycert", bytes: hex("3000") }],
    ["0006 0002 a203", { type: "certificate", kind: "as-policycert", bytes: hex("a203") }],
    ["0007 0002 a202", { type: "certificate", kind: "prefix-policycert", bytes: hex("a202") }],
  ])("%s", (body, tlv) => {
    expect(decodeSecurity(hex(body))).toEqual([tlv]);
    expect(bodies(encodeSecurity([tlv], 4096))).toEqual([hex(body)]);
  });
});

test("skips a TLV of an unknown type", () => {
  expect(decodeSecurity(hex("0063 0002 ffff 0003 0000"))).toEqual([{ type: "option-ack" }]);
});

test.each([
  ["an unknown request type", "0004 0009 0008 0000"],
  ["an Entitycert by address", "0004 0002 000e 0000 0003 0a000000"],
  ["an ASPolicycert by address", "0004 0003 000e 0000 0003 0a000000"],
  ["an unknown subTV", "0004 0001 000e 0000 0007 0a000000"],
  ["half a subTV", "0004 0001 000c 0000 0001 0000"],
])("a Request for %s makes no sense, and the next TLV is still read", (_name, body) => {
  const types = decodeSecurity(hex(`${body} 0003 0000`)).map(({ type }) => type);
  expect(types).toEqual(["senseless-request", "option-ack"]);
});

test.each([
  ["half a header", "0005 00"],
  ["a length past the end", "0005 0003 3000"],
  ["an ACK with data", "0003 0001 00"],
  ["a Request shorter than its header", "0004 0001 0004 0000"],
  ["a Request past the end", "0004 0001 000e 0000"],
])("%s is broken framing", (_name, body) => {
  expect(() => decodeSecurity(hex(body))).toThrow(
    expect.objectContaining({ notification: { code: 250, subcode: 2 } }),
  );
});

test("fills a message to its last octet, and refuses what cannot fit", () => {
  const tlv = (length) => ({ type: "certificate", kind: "entitycert", bytes: new Uint8Array(length) });
  expect(encodeSecurity([tlv(certificateRoom(65535))], 65535)).toHaveLength(65535);
  expect(() => encodeSecurity([tlv(certificateRoom(4096) + 1)], 4096)).toThrow(RangeError);
});

test("packs certificates in order, within the limit", () => {
  const certificates = fc.array(fc.uint8Array({ maxLength: 177, size: "max" }), { minLength: 1 });
  const property = fc.property(certificates, (all) => {
    const messages = bodies(
      encodeSecurity(
        all.map((bytes) => ({ type: "certificate", kind: "entitycert", bytes })),
        200,
      ),
    );
    expect(messages.every((body) => body.length + 19 <= 200)).toBe(true);
    expect(messages.flatMap(decodeSecurity).map(({ bytes }) => bytes)).toEqual(all);
  });
  fc.assert(property, { seed: 6 });
});

test("any body gives TLVs or a ProtocolError", () => {
  const smallWords = fc
    .array(fc.nat(16), { maxLength: 24 })
    .map((words) => words.flatMap((word) => [0, word]));
  const property = fc.property(smallWords, (octets) => {
    try {
      return Array.isArray(decodeSecurity(Uint8Array.from(octets)));
    } catch (error) {
      return error instanceof ProtocolError;
    }
  });
  fc.assert(property, { seed: 6, numRuns: 2000 });
});
