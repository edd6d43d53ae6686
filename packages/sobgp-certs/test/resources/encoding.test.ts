// Sections and appendices are those of draft-ietf-pkix-x509-ipaddr-as-extn-02, which RFC 3779 keeps.
import { DecodeError, TextError } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as der from "../../src/der/writer.ts";
import { formatResources, parseResources } from "../../src/index.ts";
import { resourceExtensions, resourcesOf } from "../../src/resources/resource-extensions.ts";
import { ExtensionId, encodeExtensions } from "../../src/x509/extensions.ts";
import { resourceTexts } from "./arbitrary.ts";

const hex = (text) => Buffer.from(text.replace(/\s/g, ""), "hex");
const decode = (...extensions) => resourcesOf(new Map(extensions.map((each) => [each.oid, each])));
const encode = (texts) => resourceExtensions(parseResources(texts));

const family = (code, choice) => der.sequence(der.octetString(hex(code)), choice);
const addresses = (...families) => ({
  oid: ExtensionId.ipAddrBlocks,
  critical: true,
  value: der.list(families),
});
const ipv4 = (items) => addresses(family("0001", der.sequence(hex(items))));
const ipv6 = (items) => addresses(family("0002", der.sequence(hex(items))));
const identifiers = (parts) => ({
  oid: ExtensionId.autonomousSysIds,
  critical: true,
  value: der.sequence(hex(parts)),
});
const ases = (items) => identifiers(der.tagged(0xa0, der.sequence(hex(items))).toString("hex"));

test.each([
  [
    "B, first example",
    [
      ...["10.0.32.0/20", "10.0.64.0/24", "10.1.0.0/16", "10.2.48.0/20", "10.2.64.0/24", "10.3.0.0/16"].map(
        (prefix) => `${prefix} (SAFI 1)`,
      ),
      "ipv6:inherit",
    ],
    `3046 0608 2b06010505070107 0101ff 0437 3035
     302b 0403 000101 3024 0304040a0020 0304000a0040 0303000a01 300c 0304040a0230 0304000a0240 0303000a03
     3006 0402 0002 0500`,
  ],
  [
    // The appendix has b010 for 172.16/12, and calls the /48 a /47.
    "B, second example",
    ["2001:0:2::/48", "ipv4/2:inherit", "172.16.0.0/12 (SAFI 1)", "10.0.0.0/8 (SAFI 1)"],
    `303d 0608 2b06010505070107 0101ff 042e 302c
     3010 0403 000101 3009 0302000a 030304ac10
     3007 0403 000102 0500
     300f 0402 0002 3009 030700200100000002`,
  ],
  [
    "C",
    ["rdi:inherit", "AS5001", "AS135", "AS3000-3999"],
    `302b 0608 2b06010505070108 0101ff 041c 301a
     a014 3012 02020087 3008 02020bb8 02020f9f 02021389
     a102 0500`,
  ],
])("appendix %s", (_name, texts, octets) => {
  const extensions = encode(texts);
  expect(encodeExtensions(extensions)).toEqual(der.sequence(hex(octets)));
  expect(decode(...extensions)).toEqual(parseResources(texts));
});

test.each([
  ["2.1.1", ["10.5.0.4/32"], ipv4("0305 00 0a050004")],
  ["2.1.1", ["10.5.0.0/23"], ipv4("0304 01 0a0500")],
  ["2.1.1", ["2001:0:200:3::1/128"], ipv6("0311 00 20010000020000030000000000000001")],
  ["2.1.1", ["2001:0:200::/39"], ipv6("0306 01 2001000002")],
  ["2.1.2", ["0.0.0.0/0"], ipv4("0301 00")],
  ["2.1.2", ["10.64.0.0/12"], ipv4("0303 04 0a40")],
  ["2.1.2", ["10.64.0.0/20"], ipv4("0304 04 0a4000")],
  ["2.2.3.6", ["10.32.0.0/12", "10.64.0.0/16"], ipv4("0303 04 0a20 0303 00 0a40")],
  ["2.2.3.8", ["128.0.0.0/4"], ipv4("0302 04 80")],
  ["2.2.3.9", ["129.64.0.0-143.255.255.255"], ipv4("3009 0303 06 8140 0302 04 80")],
  ["2.2.3.9", ["0.0.0.1-0.255.255.255"], ipv4("300b 0305 00 00000001 0302 00 00")],
  ["2.2.3.9", ["0.0.0.1-255.255.255.255"], ipv4("300a 0305 00 00000001 0301 00")],
  ["3.2.3.8", ["AS0-4294967295"], ases("300a 020100 020500ffffffff")],
])("§%s: %s goes both ways", (_section, texts, extension) => {
  expect(encode(texts)).toEqual([extension]);
  expect(formatResources(decode(extension))).toEqual(texts);
});

const INHERIT = hex("0500");

test.each([
  ["no family", addresses(), /is empty/],
  ["an AFI of one octet", addresses(family("01", INHERIT)), /neither IPv4 nor IPv6/],
  ["an AFI of four octets", addresses(family("00010101", INHERIT)), /neither IPv4 nor IPv6/],
  ["AFI 3", addresses(family("0003", INHERIT)), /neither IPv4 nor IPv6/],
  ["a family twice", addresses(family("0001", INHERIT), family("0001", INHERIT)), /repeated/],
  ["IPv6 before IPv4", addresses(family("0002", INHERIT), family("0001", INHERIT)), /out of order/],
  ["a SAFI before none", addresses(family("000101", INHERIT), family("0001", INHERIT)), /out of order/],
  ["inherit as a BOOLEAN", addresses(family("0001", hex("0101ff"))), /has tag 0x1 /],
  ["a family that grants nothing", ipv4(""), /is empty/],
  ["prefixes in the order of their DER", ipv4("0303 00 0a40 0303 04 0a20"), /sorted/],
  ["a prefix inside another", ipv4("0302 00 0a 0303 00 0a01"), /overlap/],
  ["prefixes that adjoin", ipv4("0302 00 09 0302 00 0a"), /adjoin/],
  ["an IPv4 prefix of 33 bits", ipv4("0306 07 0a00000000"), /33 bits/],
  ["unused bits that are set", ipv4("0302 04 81"), /unused bits/],
  ["a range that is a prefix", ipv4("300b 0303 00 0a05 0304 01 0a0500"), /must be a prefix/],
  ["a minimum with a trailing zero", ipv4("3009 0303 05 8140 0302 04 80"), /as short as/],
  ["a maximum with a trailing one", ipv4("3009 0303 06 8140 0302 03 88"), /as short as/],
  ["a range that runs backward", ipv4("3008 0302 00 0b 0302 00 08"), /ends before/],
  ["no identifiers", identifiers(""), /is empty/],
  ["RDIs before ASes", identifiers("a102 0500 a002 0500"), /left over/],
  ["an empty list of ASes", ases(""), /is empty/],
  ["ASes out of order", ases("020105 020103"), /sorted/],
  ["ASes that adjoin", ases("020103 020104"), /adjoin/],
  ["an AS inside a range", ases("3006 020101 020109 020105"), /overlap/],
  ["a range of one AS", ases("3006 020105 020105"), /must end after/],
  ["a negative AS", ases("0201ff"), /from 0 to/],
  ["an AS of 33 bits", ases("02050100000000"), /from 0 to/],
])("refuses %s", (_name, extension, complaint) => {
  expect(() => decode(extension)).toThrow(complaint);
});

test("a set of resources has one encoding: with any octet changed, it is another set or none", () => {
  const property = fc.property(
    resourceTexts,
    fc.nat(),
    fc.integer({ min: 1, max: 255 }),
    (texts, at, flip) => {
      const [original] = encode(texts);
      const value = Buffer.from(original.value);
      value[at % value.length] ^= flip;
      let resources = parseResources([]);
      try {
        resources = decode({ ...original, value });
      } catch (error) {
        return error instanceof DecodeError;
      }
      return value.equals(resourceExtensions(resources)[0].value);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

describe("text", () => {
  test("reads back what it writes", () => {
    const property = fc.property(resourceTexts, (texts) => {
      const resources = parseResources(texts);
      expect(parseResources(formatResources(resources))).toEqual(resources);
    });
    fc.assert(property, { seed: 1 });
  });

  test.each([
    [["inherit"], /as:inherit, ipv4:inherit or ipv6:inherit/],
    [["ipv4:inherit", "10.0.0.0/8"], /cannot stand beside/],
    [["as/1:inherit"], /only addresses/],
    [["10.0.0.0/8 (SAFI 256)"], /above 255/],
    [["10.0.0.9-10.0.0.1"], /ends before/],
    [["10.0.0.1-::1"], /mixes/],
    [["1-2-3"], /not a range/],
  ])("refuses %s", (texts, complaint) => {
    expect(() => parseResources(texts)).toThrow(TextError);
    expect(() => parseResources(texts)).toThrow(complaint);
  });
});
