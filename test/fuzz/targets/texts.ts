// What people type and other programs export.
import assert from "node:assert";
import { DecodeError, formatAsPath, formatPrefix, TextError } from "@sobgp/bgp-wire";
import { decodePemFile, encodePem, formatTal, parseTal, publicKeyOf } from "@sobgp/sobgp-certs";
import { testKey } from "../../../packages/sobgp-certs/test/world.ts";
import { decodeText } from "../../../packages/speaker/src/input/encoding.ts";
import { InputError } from "../../../packages/speaker/src/input/input-error.ts";
import { parseRouteLine } from "../../../packages/speaker/src/route-files/route-text.ts";
import { decodeVrpFile } from "../../../packages/speaker/src/rpki/vrp-file.ts";
import { textTree, words } from "../mutation/shapes.ts";
import { mutator } from "../mutation/tree.ts";

const AWKWARD = words([
  ...[
    "0",
    "00",
    "-1",
    "1e3",
    "0x10",
    "32",
    "33",
    "128",
    "129",
    "255",
    "256",
    "65536",
    "4294967295",
    "4294967296",
    "1e999",
  ],
  ...[
    "::",
    "%eth0",
    "\r",
    "\t",
    "\0",
    "\\",
    "\ufeff",
    "\u00a0",
    "\u0661",
    "null",
    "true",
    "[]",
    "{}",
    '""',
    "__proto__",
  ],
]);
const changed = (...texts) =>
  mutator(
    texts.map((text) => ({ tree: textTree(text) })),
    AWKWARD,
  );
const lineOf = ({ prefix, asPath }) => `${formatPrefix(prefix)} ${formatAsPath(asPath)}`;

export function routeText() {
  return {
    next: changed(
      "10.1.0.0/16 64511 AS64501 i",
      '"2001:DB8:1::/48";1.10;{64501,64502} # a set',
      "::ffff:10.0.0.0/104\tAS 1",
    ),
    refusal: TextError,
    check({ bytes }) {
      const route = parseRouteLine(decodeText(bytes));
      return route && (() => assert.equal(lineOf(parseRouteLine(lineOf(route))), lineOf(route)));
    },
  };
}

export function pem() {
  const blocks =
    encodePem("CERTIFICATE", Buffer.alloc(70, "one")) + encodePem("SOBGP AUTHCERT", Buffer.from("two"));
  return {
    next: changed(blocks, `Hello,\r\n${blocks.replace(/^(?=.)/gm, "> ").replaceAll("\n", "\r\n")}`),
    refusal: DecodeError,
    check: ({ bytes }) => void decodePemFile(bytes),
  };
}

export function tal() {
  const text = formatTal("rsync://rpki.example.net/ta.cer", publicKeyOf(testKey(0)));
  return {
    next: changed(text, `# comment\nhttps://rpki.example.net/ta.cer\n${text}`),
    refusal: DecodeError,
    check: ({ bytes }) => void parseTal(decodeText(bytes)),
  };
}

export function vrpJson() {
  const exports = [
    {
      metadata: { roas: 2 },
      roas: [
        { asn: 64511, prefix: "10.1.0.0/16", maxLength: 24, ta: "a", expires: 4e9 },
        { asn: "AS1", prefix: "2001:db8::/32", maxLength: 48, ta: "b" },
      ],
    },
    {
      roas: [],
      aspas: [{ customer_asid: 1, providers: [2, "AS3"] }],
      boas: [{ prefixes: ["10.9.0.0/16"], asns: ["1-9"] }],
    },
  ];
  const read = (bytes) => decodeVrpFile("vrps.json", bytes, 1000);
  return {
    next: changed(...exports.map((each) => JSON.stringify(each, null, 1))),
    refusal: InputError,
    check({ bytes }) {
      const payloads = read(bytes);
      // UTF-16 takes the general path, with which the fast one must agree.
      return () => assert.deepEqual(payloads, read(Buffer.from(`\ufeff${decodeText(bytes)}`, "utf16le")));
    },
  };
}
