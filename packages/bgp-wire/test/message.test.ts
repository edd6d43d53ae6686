import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  Cease,
  decodeRouteRefresh,
  describeNotification,
  encodeMessage,
  encodeNotification,
  encodeRouteRefresh,
  MessageStream,
  shutdownMessageOf,
  withShutdownMessage,
} from "../src/index.ts";

const hex = (text) => Uint8Array.from(Buffer.from(text.replaceAll(" ", ""), "hex"));
const MARKER = "ff".repeat(16);
const refusal = (code, subcode, data) =>
  expect.objectContaining({ notification: { code, subcode, data: hex(data) } });

describe("framing", () => {
  test("messages come out the same however the stream is cut", () => {
    const lengths = fc.array(fc.oneof(fc.constant(0), fc.integer({ min: 4, max: 99 }), fc.constant(65516)));
    const cuts = fc.array(fc.oneof(fc.constant(19), fc.integer({ min: 1, max: 40000 })), { minLength: 1 });
    const property = fc.property(lengths, cuts, (sizes, steps) => {
      const bodies = sizes.map((size, index) => Buffer.alloc(size, `body ${index}`));
      const bytes = Buffer.concat(
        bodies.map((body) => encodeMessage(body.length ? 2 : 4, (out) => out.bytes(body))),
      );
      const stream = Object.assign(new MessageStream(), { maxLength: 65535 });
      const seen = [];
      for (let at = 0, turn = 0; at < bytes.length; at += steps[turn++ % steps.length]) {
        stream.push(bytes.subarray(at, at + steps[turn % steps.length]));
        for (let body = stream.next(); body; body = stream.next()) seen.push(Buffer.from(body).toString());
      }
      expect(seen).toEqual(bodies.map(String));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each([
    ["a marker with one bit clear", `${"ff".repeat(15)}fe 0013 04`, 1, ""],
    ["a length under 19", `${MARKER} 0012 04`, 2, "0012"],
    ["a KEEPALIVE with a body", `${MARKER} 0014 04`, 2, "0014"],
    ["a short OPEN", `${MARKER} 001c 01`, 2, "001c"],
    ["an extended OPEN", `${MARKER} 1001 01`, 2, "1001"],
    ["a short UPDATE", `${MARKER} 0016 02`, 2, "0016"],
    ["a short NOTIFICATION", `${MARKER} 0014 03`, 2, "0014"],
    ["type 0", `${MARKER} 0013 00`, 3, "00"],
    ["type 7", `${MARKER} 0013 07`, 3, "07"],
  ])("%s is refused from its header alone", (_name, header, subcode, data) => {
    const stream = Object.assign(new MessageStream(), { maxLength: 65535 });
    stream.push(hex(header));
    expect(() => stream.next()).toThrow(refusal(1, subcode, data));
  });
});

describe("NOTIFICATION", () => {
  test.each([
    [6, 2, "02 6869", 'Cease: Administrative Shutdown "hi"'],
    [6, 4, "00", "Cease: Administrative Reset, data 00"],
    [6, 2, "05 6869", "Cease: Administrative Shutdown, data 056869"],
    [6, 2, "02 c0af", "Cease: Administrative Shutdown, data 02c0af"],
    [6, 3, "02 6869", "Cease: Peer De-configured, data 026869"],
    [4, 0, "", "Hold Timer Expired"],
    [99, 7, "", "error code 99: subcode 7"],
  ])("%i/%i with data %j reads %s", (code, subcode, data, text) => {
    expect(describeNotification({ code, subcode, data: hex(data) })).toBe(text);
  });

  test("a long shutdown message is cut between characters", () => {
    expect(shutdownMessageOf(withShutdownMessage(Cease.Shutdown, "ü".repeat(200)))).toBe("ü".repeat(127));
  });

  test("data is cut to fit the message", () => {
    expect(encodeNotification({ code: 3, subcode: 9, data: new Uint8Array(9000) })).toHaveLength(4096);
  });
});

describe("ROUTE-REFRESH", () => {
  test("is written as RFC 7313 lays it out", () => {
    expect(encodeRouteRefresh({ family: 6, kind: "end" })).toEqual(hex(`${MARKER} 0017 05 0002 02 01`));
  });

  test.each([
    ["0001 01 01", true, { family: 4, kind: "begin" }],
    ["0001 01 01", false, { family: 4, kind: "request" }],
    ["0001 00 01 0140", true, { family: 4, kind: "request" }],
    ["0001 03 01", true, undefined],
    ["0001 00 80", true, undefined],
  ])("%s, with enhanced %s, is %j", (body, enhanced, refresh) => {
    expect(decodeRouteRefresh(hex(body), enhanced)).toEqual(refresh);
  });

  test("the wrong length is refused", () => {
    const whole = `${MARKER} 0018 05 0001 02 01 00`;
    expect(() => decodeRouteRefresh(hex(whole).subarray(19), true)).toThrow(refusal(7, 1, whole));
    expect(() => decodeRouteRefresh(hex("0001"), true)).toThrow(refusal(1, 2, "0015"));
  });
});
