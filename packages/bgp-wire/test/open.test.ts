import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeOpen, encodeOpen, negotiate, ProtocolError } from "../src/index.ts";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
/** Version 4, AS 64511, hold time 90, identifier 192.0.2.11. */
const FIXED = "04 fbff 005a c000020b";

function subcodeOf(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return `${error.notification.code}/${error.notification.subcode}`;
  }
}

describe("decoding", () => {
  test.each([
    ["several in one parameter", "10 020e 010400010001 0200 41040000fbff"],
    ["one in each parameter", "14 0206010400010001 02020200 020641040000fbff"],
    ["unknown ones among them", "19 0217 4903024104 010400010001 0200 8002ffff 41040000fbff"],
    ["the lengths of RFC 9072", "ff ff 0011 02000e 010400010001 0200 41040000fbff"],
    ["those, after a short length that is not 255", "01 ff 0011 02000e 010400010001 0200 41040000fbff"],
    ["over 255 octets of them", `ff ff 0112 02010f 010400010001 80ff${"41".repeat(255)} 0200 41040000fbff`],
  ])("capabilities: %s", (_name, parameters) => {
    expect(decodeOpen(hex(FIXED + parameters))).toEqual({
      asn: 64511,
      holdTime: 90,
      routerId: 0xc000020b,
      capabilities: { families: [4], routeRefresh: true, fourOctetAs: 64511 },
    });
  });

  test.each([
    ["a family that we do not carry", "08 0206 010400010080", { families: [] }],
    ["an ADD-PATH mode that does not exist", "0c 020a 4508 00010103 00020104", {}],
    [
      "ADD-PATH once for each family",
      "0e 020c 450400010103 450400020101",
      { addPath: { send: [4], receive: [4, 6] } },
    ],
    ["another experiment under the code of SECURITY", "06 0204 ef020102", {}],
    ["one role twice", "08 0206 090102 090102", { role: "rs-client" }],
    [
      "graceful restart twice, of which the last counts",
      "12 0210 40020001 400a c078 00010180 00020100",
      { gracefulRestart: { restartTime: 120, restarting: true, families: [4, 6], forwarding: [4] } },
    ],
  ])("%s", (_name, parameters, capabilities) => {
    expect(decodeOpen(hex(FIXED + parameters)).capabilities).toEqual(capabilities);
  });

  test.each([
    ["version 3", "03 fbff 005a c000020b 00", "2/1"],
    ["AS 0", "04 0000 005a c000020b 00", "2/2"],
    ["AS 0 in four octets", `${FIXED} 08 0206 410400000000`, "2/2"],
    ["identifier 0", "04 fbff 005a 00000000 00", "2/3"],
    ["an unknown parameter", `${FIXED} 03 010100`, "2/4"],
    ["hold time 1", "04 fbff 0001 c000020b 00", "2/6"],
    ["two roles", `${FIXED} 08 0206 090102 090103`, "2/11"],
    ["a capability that overruns its parameter", `${FIXED} 06 0202 4104 0200`, "2/0"],
    ["a capability of the wrong length", `${FIXED} 06 0204 4102fbff`, "2/0"],
    ["octets after the parameters", `${FIXED} 00 0200`, "2/0"],
  ])("%s is refused", (_name, body, code) => {
    expect(subcodeOf(() => decodeOpen(hex(body)))).toBe(code);
  });

  test("damage gives an OPEN or a ProtocolError", () => {
    const sound = hex(
      `${FIXED} 27 0225 010400010001 0506000100010002 090102 4006007800010180 41040000fbff 450400010103`,
    );
    expect(decodeOpen(sound).capabilities.extendedNextHop).toBe(true);
    const edits = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(edits, fc.nat(3), (changes, cut) => {
      const body = Uint8Array.from(sound.subarray(0, sound.length - cut));
      for (const [at, value] of changes) body[at] = value;
      expect(subcodeOf(() => decodeOpen(body) && "decoded")).toMatch(/^decoded$|^2\//);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

test.each([
  [65535, "04 ffff 005a c000020b 08 0206 41040000ffff"],
  [65536, "04 5ba0 005a c000020b 08 0206 410400010000"],
])("AS_TRANS stands in for AS %i only if it must", (asn, body) => {
  const open = { asn, holdTime: 90, routerId: 0xc000020b, capabilities: { fourOctetAs: asn } };
  expect(Buffer.from(encodeOpen(open).subarray(19))).toEqual(hex(body));
  expect(decodeOpen(hex(body)).asn).toBe(asn);
});

describe("negotiation", () => {
  const agree = (ours, theirs) =>
    negotiate(
      {
        open: { asn: 64500, holdTime: 90, routerId: 1, capabilities: ours },
        neighborAs: 64511,
        requireRole: false,
      },
      { asn: 64511, holdTime: 30, routerId: 2, capabilities: theirs },
    );

  test("a speaker with no capabilities gets IPv4, two-octet ASes and short messages", () => {
    const ours = { families: [4, 6], fourOctetAs: 64500, extendedMessages: true, security: true };
    expect(agree(ours, {})).toMatchObject({
      holdTime: 30,
      families: [4],
      fourOctetAs: false,
      maxSendLength: 4096,
      maxReceiveLength: 65535,
      security: false,
    });
  });

  test("a session may carry certificates and no family, but not nothing", () => {
    expect(agree({ families: [4, 6], security: true }, { security: true }).families).toEqual([]);
    expect(subcodeOf(() => agree({ families: [], security: true }, { families: [4] }))).toBe("2/7");
  });

  test("ADD-PATH is agreed for each family and direction", () => {
    const ours = { families: [4, 6], addPath: { send: [4, 6], receive: [4] } };
    const theirs = { families: [4, 6], addPath: { send: [4, 6], receive: [6] } };
    expect(agree(ours, theirs)).toMatchObject({ addPathSend: [6], addPathReceive: [4] });
  });

  test("only the pairs of roles in RFC 9234 agree", () => {
    const roles = ["provider", "route-server", "rs-client", "customer", "peer"];
    const partners = roles.map((ours) =>
      [...roles, "unassigned"].filter((role) => subcodeOf(() => agree({ role: ours }, { role })) !== "2/11"),
    );
    expect(partners).toEqual([["customer"], ["rs-client"], ["route-server"], ["provider"], ["peer"]]);
  });
});
