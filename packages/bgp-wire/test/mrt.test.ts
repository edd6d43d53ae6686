import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/cli.ts";
import { needing, testData } from "../../../test/support/needs.ts";
import {
  DecodeError,
  formatAddress,
  formatAsPath,
  formatCommunity,
  formatPrefix,
  isMrt,
  MrtReader,
  MrtTableWriter,
  PathAttributes,
  parseAddress,
  parsePrefix,
  sequenceOf,
} from "../src/index.ts";

const ORIGINS = ["IGP", "EGP", "INCOMPLETE"];
const WELL_KNOWN = { "no-export": "65535:65281", "no-advertise": "65535:65282", "local-AS": "65535:65283" };

/** Each route as: peer, peer AS, prefix, path identifier, path, origin, next hop, LOCAL_PREF, MED, communities. */
function ourLines(bytes, chunkSize = 100_000) {
  const reader = new MrtReader();
  const lines = [];
  for (let at = 0; at < bytes.length; at += chunkSize) {
    for (const event of reader.read(bytes.subarray(at, at + chunkSize))) {
      if (event.kind === "damaged") lines.push(event.error.message);
      if (event.kind !== "routes") continue;
      const add = (nlri, rest) =>
        nlri.forEach((prefix, pathId) => {
          lines.push(
            [formatAddress(event.peer.address), event.peer.asn, formatPrefix(prefix), pathId, ...rest].join(
              "|",
            ),
          );
        });
      for (const nlri of event.withdrawn) add(nlri, []);
      for (const { nlri, attributes, nextHop } of event.announced) {
        const { asPath, origin, localPref = 0, med = 0, communities } = attributes;
        const hop = nextHop ? formatAddress(nextHop.address) : "255.255.255.255";
        add(nlri, [
          [
            formatAsPath(asPath),
            ORIGINS[origin],
            hop,
            localPref,
            med,
            communities.map(formatCommunity).join(" "),
          ].join("|"),
        ]);
      }
    }
  }
  reader.end();
  return lines;
}

function bgpdumpLines(file) {
  const output = execFileSync("bgpdump", ["-m", file], {
    encoding: "latin1",
    maxBuffer: 1 << 30,
    stdio: "pipe",
  });
  // bgpdump spells some IPv6 addresses in ways that RFC 5952 does not.
  const spellings = new Map();
  const respell = (text) =>
    spellings.get(text) ?? spellings.set(text, formatAddress(parseAddress(text))).get(text);
  return output.split("\n").flatMap((line) => {
    const [type, , action, peer, asn, prefix, ...rest] = line.split("|");
    if (!line || action === "STATE") return [];
    const pathId = type.endsWith("_AP") ? rest.shift() : 0;
    const route = [respell(peer), asn, prefix.replace(/.*:[^/]*/, respell), pathId];
    if (action === "W") return route.join("|");
    const [path, origin, hop, localPref, med, communities] = rest;
    const numeric = communities.replace(/[a-z][\w-]+/g, (name) => WELL_KNOWN[name]);
    return [...route, path, origin, respell(hop), localPref, med, numeric].join("|");
  });
}

function sampleTable() {
  const peers = [
    { address: parseAddress("192.0.2.11"), asn: 64511, routerId: 1 },
    { address: parseAddress("2001:db8::12"), asn: 4200000000, routerId: 2 },
  ];
  const entry = (peerIndex, pathId, hop, linkLocal) => ({
    peerIndex,
    pathId,
    nextHop: { address: parseAddress(hop), linkLocal: linkLocal && parseAddress(linkLocal) },
    attributes: PathAttributes.of({
      asPath: sequenceOf([peers[peerIndex].asn, 64501]),
      med: 5,
      communities: [0x10002],
    }),
  });
  const writer = new MrtTableWriter(9, peers, Date.UTC(2030, 0));
  writer.add(parsePrefix("10.1.0.0/16"), [entry(0, 0, "192.0.2.11"), entry(1, 7, "192.0.2.12")]);
  writer.add(parsePrefix("2001:db8:1::/48"), [entry(1, 0, "2001:db8::12", "fe80::12")]);
  return writer.take();
}

const SAMPLE_LINES = [
  "192.0.2.11|64511|10.1.0.0/16|0|64511 64501|IGP|192.0.2.11|0|5|1:2",
  "2001:db8::12|4200000000|10.1.0.0/16|7|4200000000 64501|IGP|192.0.2.12|0|5|1:2",
  "2001:db8::12|4200000000|2001:db8:1::/48|0|4200000000 64501|IGP|2001:db8::12|0|5|1:2",
];

test("reads a table in chunks of any size", () => {
  for (const size of [1, 7, 13, 1000]) expect(ourLines(sampleTable(), size)).toEqual(SAMPLE_LINES);
});

test("tells MRT from text, also from UTF-16", () => {
  expect(isMrt(sampleTable())).toBe(true);
  for (const text of ["10.0.0.0/8 64500\n", "#\r\n\r\n\r\n", "\ufeff#\r\n\r\n\r\n", "\ufeff#\r\n\t10"]) {
    const utf16 = Buffer.from(text, "utf16le");
    expect([Buffer.from(text), utf16, Buffer.from(utf16).swap16()].map(isMrt)).toEqual([false, false, false]);
  }
});

test("a file that is cut short says so", () => {
  expect(() => ourLines(sampleTable().subarray(0, -1))).toThrow(
    /MRT record at offset \d+: the file is cut short/,
  );
});

test("damage gives routes, a damaged event or a DecodeError, and nothing else", () => {
  const sample = sampleTable();
  const change = fc.tuple(fc.nat(sample.length - 1), fc.oneof(fc.nat(17), fc.nat(255)));
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 4 }), (changes) => {
      const bytes = sample.slice();
      for (const [at, value] of changes) bytes[at] = value;
      try {
        ourLines(bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(DecodeError);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});

needing(["bgpdump"], () => {
  test("bgpdump reads the table that we write", () => {
    const file = join(scratchFolder(), "table.mrt");
    writeFileSync(file, sampleTable());
    expect(bgpdumpLines(file)).toEqual(SAMPLE_LINES);
  });
});

needing(["bgpdump", "data"], () => {
  const files = readdirSync(testData("data/mrt"), { recursive: true }).filter((name) =>
    /\.(mrt|gz)$/.test(name),
  );
  test.each(files)("%s gives the routes that bgpdump gives", (name) => {
    const file = testData("data/mrt", name);
    const ours = ourLines(name.endsWith(".gz") ? gunzipSync(readFileSync(file)) : readFileSync(file));
    const theirs = bgpdumpLines(file);
    const differing = theirs.findIndex((line, index) => line !== ours[index]);
    expect(ours[differing]).toBe(theirs[differing]);
    expect(ours.length).toBe(theirs.length);
    expect(ours.length).toBeGreaterThan(0);
  });
});
