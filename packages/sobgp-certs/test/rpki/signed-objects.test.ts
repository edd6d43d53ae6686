// RFC 6488 and the contents that it wraps. Each case breaks, or stretches, one rule.
import { parsePrefix } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import * as der from "../../src/der/writer.ts";
import { decodeRpkiObject, decodeSignedObject, parseResources } from "../../src/index.ts";
import { resourceExtensions } from "../../src/resources/resource-extensions.ts";
import {
  alteredObject,
  anchor,
  bytesOf,
  END,
  hex,
  judge,
  NOW,
  START,
  setExtension,
  setField,
  tree,
} from "./pki.ts";

const VALID = /^valid$/;
const [SHA256, SHA384] = [1, 2].map((last) => der.sequence(der.oid(`2.16.840.1.101.3.4.2.${last}`)));
const rsa = (last) => der.sequence(der.oid(`1.2.840.113549.1.1.${last}`), der.NULL);
const insert = (index, bytes) => (fields) => fields.splice(index, 0, tree(bytes));
const remove = (index) => (fields) => fields.splice(index, 1);
const attribute = (oid, ...values) => der.sequence(der.oid(`1.2.840.113549.1.9.${oid}`), der.setOf(values));
const binaryTime = (time) => attribute("16.2.46", der.integer(time / 1000));
const version = (number) => der.tagged(0xa0, der.integer(number));
const family = (code, ...items) => der.sequence(der.octetString(hex(code)), der.list(items));
const integers = (...numbers) => der.list(numbers.map((number) => der.integer(number)));
const PREFIX = hex("0303 00 0a01");

function holding(...items) {
  const certificate = (fields) => {
    for (const name of ["ipAddrBlocks", "autonomousSysIds"]) setExtension(name, null)(fields);
    for (const extension of resourceExtensions(parseResources(items)))
      setExtension(extension.oid, extension)(fields);
  };
  return { certificate };
}

function cases(object, rows) {
  test.each([["as we issue it", {}, VALID], ...rows])("%s", (_name, changes, outcome) => {
    expect(judge(alteredObject(object, changes))).toMatch(outcome);
  });
}

const roa = anchor.roa();
const boa = anchor.sign({ kind: "boa", asRanges: [[64500, 64502]], prefixes: [parsePrefix("10.1.0.0/16")] });

describe.each([
  ["a ROA", roa, false],
  ["a BOA", boa, true],
])("the wrapper of %s", (_name, object, isBoa) => {
  cases(object, [
    ["version 1", { signedData: setField(0, der.integer(1)) }, /version of the signed data/],
    ["two digests", { signedData: setField(1, der.setOf([SHA256, SHA256])) }, /one digest algorithm/],
    ["no content", { signedData: (fields) => fields[2].value.pop() }, /content.*is missing/],
    ["no certificate", { signedData: remove(3) }, isBoa ? /neither enclosed nor at hand/ : /must enclose/],
    ["an empty set of certificates", { signedData: setField(3, hex("a000")) }, /must enclose/],
    ["an empty set of CRLs", { signedData: insert(4, hex("a100")) }, /encloses CRLs/],
    ["no signer", { signedData: setField(4, der.setOf([])) }, /0 signers/],
    ["two signers", { signedData: (fields) => fields[4].value.push(fields[4].value[0]) }, /2 signers/],
    ["a signer of version 4", { signer: setField(0, der.integer(4)) }, /version of the signer/],
    [
      "a signer by issuer and serial",
      { signer: setField(1, der.sequence(anchor.name, der.integer(1))) },
      /not named by a key/,
    ],
    ["another signer", { signer: setField(1, der.tagged(0x80, Buffer.alloc(20))) }, /not the key of the EE/],
    ["a signer's SHA-384", { signer: setField(2, SHA384) }, /digest is not SHA-256/],
    ["no attributes", { signer: remove(3) }, /no signed attributes/],
    ["sha256WithRSAEncryption", { signer: setField(4, rsa(11)) }, VALID],
    ["sha1WithRSAEncryption", { signer: setField(4, rsa(5)) }, /signed with the algorithm/],
    ["a signature of zeros", { signer: setField(5, der.octetString(Buffer.alloc(256))) }, /does not verify/],
    [
      "unsigned attributes",
      { signer: insert(6, der.tagged(0xa1, binaryTime(START))) },
      /unsigned attributes/,
    ],
    ["no content type", { attributes: remove(0) }, /no content-type/],
    [
      "another content type signed",
      { attributes: setField(0, attribute(3, der.oid("1.2.3"))) },
      /not the one signed/,
    ],
    ["no signing time", { attributes: remove(1) }, VALID],
    [
      "two signing times in one",
      { attributes: setField(1, attribute(5, der.time(START), der.time(NOW))) },
      /2 values/,
    ],
    ["both kinds of time", { attributes: insert(0, binaryTime(START)) }, VALID],
    ["times that differ", { attributes: insert(0, binaryTime(NOW)) }, isBoa ? /times differ/ : VALID],
    [
      "another digest",
      { attributes: setField(2, attribute(4, der.octetString(Buffer.alloc(32)))) },
      /not what was signed/,
    ],
    ["an attribute twice", { attributes: (list) => list.push(list[2]) }, /is repeated/],
    [
      "an unknown attribute",
      { attributes: insert(0, attribute(15, der.NULL)) },
      isBoa ? VALID : /outside the profile/,
    ],
  ]);
});

describe("BER", () => {
  const open = (tag, ...parts) => Buffer.concat([Uint8Array.of(tag, 0x80), ...parts, hex("0000")]);
  const [
    type,
    {
      value: [signedData],
    },
  ] = tree(roa).value;
  const [number, digests, , certificates, signers] = signedData.value.map(bytesOf);
  const [
    contentType,
    {
      value: [wrapped],
    },
  ] = signedData.value[2].value;
  const content = Buffer.from(wrapped.value, "latin1");
  const pieces = [content.subarray(0, 5), content.subarray(5)].map(der.octetString);
  const wrap = (enclosed) =>
    open(
      0x30,
      bytesOf(type),
      open(
        0xa0,
        open(
          0x30,
          number,
          digests,
          open(0x30, bytesOf(contentType), open(0xa0, open(0x24, ...pieces))),
          enclosed,
          signers,
        ),
      ),
    );

  test("the wrapper may have indefinite lengths, and the content be in pieces", () => {
    expect(judge(wrap(certificates))).toBe("valid");
  });

  test("the certificate inside may not", () => {
    const certificate = open(0x30, ...signedData.value[3].value[0].value.map(bytesOf));
    expect(judge(wrap(open(0xa0, certificate)))).toMatch(/needs a definite length/);
  });

  test("nesting has a limit", () => {
    const endless = Buffer.concat([hex("3080"), bytesOf(type), Buffer.alloc(200_000, hex("3080"))]);
    expect(() => decodeRpkiObject(endless)).toThrow(/nested too deeply/);
    const certificates = open(0xa0, ...signedData.value[3].value.map(bytesOf));
    expect(decodeSignedObject(wrap(certificates), undefined, 10).kind).toBe("roa");
    expect(() => decodeSignedObject(wrap(certificates), undefined, 3)).toThrow(/limits.asn1Depth/);
  });
});

describe("a ROA", () => {
  const families = (...list) => ({ content: setField(1, der.list(list)) });
  const maxLength = (length) => families(family("0001", der.sequence(PREFIX, der.integer(length))));

  cases(roa, [
    ["the default version written out", { content: insert(0, version(0)) }, /default version/],
    ["version 1", { content: insert(0, version(1)) }, /version of the content/],
    ["the largest AS", { content: setField(0, der.integer(2 ** 32 - 1)) }, VALID],
    ["no family", families(), /is empty/],
    ["a family with no prefix", families(family("0001")), /is empty/],
    ["AFI 3", families(family("0003", der.sequence(PREFIX))), /neither 0001 nor 0002/],
    ["a SAFI", families(family("000101", der.sequence(PREFIX))), /neither 0001 nor 0002/],
    ["maxLength 15", maxLength(15), /maximum length 15/],
    ["maxLength 16", maxLength(16), VALID],
    ["maxLength 32", maxLength(32), VALID],
    ["maxLength 33", maxLength(33), /maximum length 33/],
    ["an EE with more", holding("10.0.255.255-10.2.0.0", "2001:db8::/32", "AS64500"), VALID],
    ["an EE with an address less", holding("10.1.0.0-10.1.255.254"), /does not hold 10.1.0.0\/16/],
    ["an EE with no addresses", holding("AS64500"), /does not hold/],
    ["an EE that inherits", holding("ipv4:inherit"), /inherits its addresses/],
  ]);
});

describe("a manifest", () => {
  const file = (name, hash = der.bitString(Buffer.alloc(32)), tag = 0x16) =>
    der.sequence(der.tagged(tag, Buffer.from(name)), hash);
  const files = (...list) => ({ content: setField(4, der.list(list)) });

  cases(anchor.manifest(), [
    ["version 1", { content: insert(0, version(1)) }, /version of the content/],
    ["the largest number", { content: setField(0, der.integer(2n ** 159n - 1n)) }, VALID],
    ["a number of 21 octets", { content: setField(0, der.integer(2n ** 159n)) }, /over 20 octets/],
    ["thisUpdate as UTCTime", { content: setField(1, der.time(START)) }, /not a GeneralizedTime/],
    [
      "thisUpdate at nextUpdate",
      { content: setField(1, der.generalizedTime(END)) },
      /not after its thisUpdate/,
    ],
    ["thisUpdate in a second", { content: setField(1, der.generalizedTime(NOW + 1000)) }, /not valid until/],
    ["nextUpdate a second ago", { content: setField(2, der.generalizedTime(NOW - 1000)) }, /expired/],
    ["nextUpdate after its EE's end", { content: setField(2, der.generalizedTime(END + 1000)) }, VALID],
    ["SHA-1", { content: setField(3, der.oid("1.3.14.3.2.26")) }, /not hashed with SHA-256/],
    ["a file twice", files(file("a.roa"), file("a.roa")), /listed twice/],
    ["a name with a slash", files(file("../a.roa")), /not a plain file name/],
    ["a name in UTF-8", files(file("a.roa", undefined, 0x0c)), /file name.*has tag/],
    ["a hash of 33 octets", files(file("a.roa", der.bitString(Buffer.alloc(33)))), /33 octets/],
    [
      "a hash as an OCTET STRING",
      files(file("a.roa", der.octetString(Buffer.alloc(32)))),
      /file hash.*has tag/,
    ],
    [
      "an EE that lists one family",
      holding("ipv4:inherit", "2001:db8::/32", "as:inherit"),
      /instead of inheriting/,
    ],
  ]);
});

describe("an ASPA", () => {
  const providers = (...asns) => ({ content: setField(2, integers(...asns)) });

  cases(anchor.sign({ kind: "aspa", customer: 64500, providers: [3, 2] }), [
    ["no version", { content: remove(0) }, /version of the content is not 1/],
    ["customer 0", { content: setField(1, der.integer(0)) }, /customer is AS 0/],
    ["AS 0 alone", providers(0), VALID],
    ["AS 0 and another", providers(0, 2), /AS 0 stands beside/],
    ["no provider", providers(), /0 providers/],
    ["itself as provider", providers(2, 64500), /its own provider/],
    ["providers out of order", providers(3, 2), /out of order/],
    ["a provider twice", providers(2, 2), /repeat/],
    ["an EE with a range", holding("AS64500-64501"), /AS64500 and nothing else/],
    ["an EE that inherits", holding("as:inherit"), /AS64500 and nothing else/],
    ["an EE with addresses", holding("AS64500", "10.0.0.0/8"), /AS64500 and nothing else/],
  ]);
});

describe("a BOA", () => {
  const families = (...list) => ({ content: setField(1, der.list(list)) });
  const nothing = (fields) => fields.splice(0, 2, tree(der.sequence()), tree(der.sequence()));

  cases(boa, [
    ["version 1", { content: insert(0, version(1)) }, /step 1E/],
    ["a SAFI", families(family("000101", PREFIX)), /step 1F/],
    ["nothing at all", { content: nothing }, /neither an AS nor a prefix/],
    ["its ASes one by one, unsorted", { content: setField(0, integers(64502, 64500, 64501)) }, VALID],
    [
      "its prefix in halves, unsorted",
      families(family("0001", hex("0304 07 0a0180"), hex("0304 07 0a0100"))),
      VALID,
    ],
    ["an EE with an AS more", holding("10.1.0.0/16", "AS64500-64503"), /step 4/],
    ["an EE with no ASes", holding("10.1.0.0/16"), /step 4/],
    ["an EE with half the addresses", holding("10.1.0.0/17", "AS64500-64502"), /step 4/],
    ["an EE that inherits", holding("ipv4:inherit", "AS64500-64502"), /step 4/],
  ]);

  test("under another content type is not one", () => {
    const other = anchor.sign({ kind: "boa", asRanges: [[64500, 64500]], prefixes: [] }, { boaOid: "1.2.3" });
    expect(judge(other)).toMatch(/content type 1.2.3/);
    expect(decodeRpkiObject(other, "1.2.3").kind).toBe("boa");
  });
});
