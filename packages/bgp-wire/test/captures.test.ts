// Captures of other routers' sessions, decoded by us and by tshark.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { needing, testData } from "../../../test/support/needs.ts";
import {
  decodeNotification,
  decodeOpen,
  decodeRouteRefresh,
  decodeUpdate,
  formatAddress,
  ipv4Address,
  MessageStream,
  MessageType,
  shutdownMessageOf,
} from "../src/index.ts";

const FIELDS = {
  type: ["type"],
  holdTime: ["open.holdtime"],
  routerId: ["open.identifier"],
  error: ["notify.major_error"],
  words: ["notify.communication"],
  refresh: ["route_refresh.subtype"],
  announced: ["nlri_prefix", "mp_reach_nlri_ipv6_prefix"],
};
const COLUMNS = [
  "tcp.stream",
  "tcp.srcport",
  "tcp.payload",
  ...Object.values(FIELDS)
    .flat()
    .map((name) => `bgp.${name}`),
];

async function segmentsOf(file) {
  const filter = "tcp.len > 0 && !tcp.analysis.retransmission && !tcp.analysis.keep_alive";
  const args = ["-n", "-r", file, "-Y", filter, "-T", "json", ...COLUMNS.flatMap((name) => ["-e", name])];
  const { stdout } = await promisify(execFile)("tshark", args, { maxBuffer: 1 << 28 });
  return JSON.parse(stdout).map((packet) => packet._source.layers);
}

function describeMessage(type, body, options, note) {
  note("type", type);
  if (type === MessageType.Open) {
    const { holdTime, routerId, capabilities } = decodeOpen(body);
    note("holdTime", holdTime);
    note("routerId", formatAddress(ipv4Address(routerId)));
    options.fourOctetAs &&= capabilities.fourOctetAs !== undefined;
  } else if (type === MessageType.Notification) {
    note("error", decodeNotification(body).code);
    note("words", shutdownMessageOf(decodeNotification(body)));
  } else if (type === MessageType.RouteRefresh) {
    note("refresh", ["request", "begin", "end"].indexOf(decodeRouteRefresh(body, true)?.kind));
  } else if (type === MessageType.Update) {
    const { announced, faults } = decodeUpdate(body, options);
    for (const { error } of faults) note("faults", error.field);
    for (const { nlri } of announced) {
      for (const { prefix } of nlri.entries()) note("announced", formatAddress(prefix));
    }
  }
}

async function decodeCapture(name, options) {
  const ours = {};
  const theirs = {};
  const noteIn = (record) => (key, value) => {
    if (value !== undefined) record[key] = [...(record[key] ?? []), String(value)];
  };
  const streams = new Map();
  const sessions = new Map();
  for (const segment of await segmentsOf(testData("data/pcap", name))) {
    const [session] = segment["tcp.stream"];
    const direction = `${session} ${segment["tcp.srcport"]}`;
    if (!streams.has(direction)) streams.set(direction, new MessageStream());
    if (!sessions.has(session)) sessions.set(session, { source: "ibgp", ...options });
    const stream = streams.get(direction);
    stream.push(Buffer.from(segment["tcp.payload"][0].replaceAll(":", ""), "hex"));
    for (let body = stream.next(); body; body = stream.next()) {
      describeMessage(stream.type, body, sessions.get(session), noteIn(ours));
    }
    for (const [key, fields] of Object.entries(FIELDS)) {
      for (const value of fields.flatMap((field) => segment[`bgp.${field}`] ?? []))
        noteIn(theirs)(key, value);
    }
  }
  return { ours, theirs };
}

/** Made by hand, with two MP_REACH_NLRI in one UPDATE and the wrong flags on both. */
const MALFORMED = "tcpdump/bgp-addpath.pcap";
/** Has no OPEN to say how wide its ASes are. */
const TWO_OCTET = "tcpdump/mpbgp-linklocal-nexthop.pcap";
/** BGPsec, which we do not offer, sends another attribute in place of AS_PATH. */
const FAULTS = { "tcpdump/bgp-bgpsec.pcap": Array(20).fill("AS_PATH") };

needing(["data", "tshark"], () => {
  const files = readdirSync(testData("data/pcap"), { recursive: true }).filter((name) =>
    name.includes(".pcap"),
  );

  test.each(files.filter((name) => name !== MALFORMED))("%s", async (name) => {
    const { ours, theirs } = await decodeCapture(name, { fourOctetAs: name !== TWO_OCTET });
    expect(ours.type.length).toBeGreaterThan(0);
    expect(ours).toEqual({ ...theirs, faults: FAULTS[name] });
  });

  test(`${MALFORMED} ends the session, as RFC 7606 §3 and §5.3 demand`, async () => {
    await expect(decodeCapture(MALFORMED, { fourOctetAs: false, addPath: [4, 6] })).rejects.toMatchObject({
      field: "MP_REACH_NLRI",
      notification: { code: 3 },
    });
  });
});
