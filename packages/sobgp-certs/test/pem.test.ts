import { DecodeError } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodePem, decodePemFile, encodePem } from "../src/pem/pem.ts";

const bytes = Buffer.from(Array.from({ length: 200 }, (_, index) => index));
const pem = encodePem("SOBGP AUTHCERT", bytes);
const prefixLines = (prefix) => pem.replace(/^/gm, prefix);

test.each([
  ["as written", pem],
  ["with CRLF", pem.replaceAll("\n", "\r\n")],
  ["with CR", pem.replaceAll("\n", "\r")],
  ["with a byte-order mark and trailing blanks", `\ufeff${pem.replaceAll("\n", " \t\n")}`],
  ["inside a mail", `Subject: your block\n\nHere it is:\n\n${pem}\n-- \nThe registry\n`],
  ["quoted twice", prefixLines("> > ")],
  ["indented with no-break spaces", prefixLines("\u00a0\u00a0")],
  ["on one line", pem.replaceAll("\n", " ")],
  ["in quoted-printable", pem.replaceAll("=", "=3D")],
  ["with typographic dashes", pem.replaceAll("-----", "\u2014\u2014-")],
  [
    "in a mail signed with OpenPGP",
    `-----BEGIN PGP SIGNED MESSAGE-----\n\n${pem.replace(/^-/gm, "- -")}-----BEGIN PGP SIGNATURE-----\nAAAA\n=abcd\n-----END PGP SIGNATURE-----\n`,
  ],
])("reads a block %s", (_name, text) => {
  expect(decodePemFile(Buffer.from(text))).toEqual([{ label: "SOBGP AUTHCERT", bytes }]);
});

test.each([
  ["UTF-16LE", Buffer.from(`\ufeff${pem}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${pem}`, "utf16le").swap16()],
  ["Latin-1", Buffer.from(`Gr\u00fc\u00dfe\n${pem}`, "latin1")],
])("reads a file in %s", (_name, content) => {
  expect(decodePemFile(content)).toEqual([{ label: "SOBGP AUTHCERT", bytes }]);
});

test.each([
  ["cut short", `\n${pem.slice(0, 100)}`, /line 2.*no END line/],
  ["cut short before another", pem.slice(0, 100) + pem, /line 1.*no END line/],
  ["without its start", pem.slice(40), /no BEGIN line/],
  ["with a foreign character", pem.replace("AAEC", "AA*EC"), /not base64/],
  ["with a character lost", pem.replace("AAEC", "AEC"), /not base64/],
])("refuses a block %s", (_name, text, message) => {
  expect(() => decodePem(text)).toThrow(DecodeError);
  expect(() => decodePem(text)).toThrow(message);
});

test("reads back any run of blocks", () => {
  const blocks = fc.array(
    fc.record({
      label: fc.constantFrom("CERTIFICATE", "X509 CRL"),
      bytes: fc.uint8Array({ minLength: 1, maxLength: 200 }).map((array) => Buffer.from(array)),
    }),
  );
  const property = fc.property(blocks, (written) => {
    expect(decodePem(written.map(({ label, bytes }) => encodePem(label, bytes)).join(""))).toEqual(written);
  });
  fc.assert(property, { seed: 1 });
});
