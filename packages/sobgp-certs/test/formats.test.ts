import { createPublicKey } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { DecodeError, formatPrefix, parsePrefix } from "@sobgp/bgp-wire";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { needing, testData } from "../../../test/support/needs.ts";
import {
  CertificateTooLargeError,
  certificateId,
  certificateToPem,
  decodeCertificate,
  decodeCertificates,
  decodePemFile,
  importPublicKey,
  isBinaryObject,
  isListedValid,
  signAuthcert,
  validityListOf,
  verifySignature,
  verifySignatureAsync,
} from "../src/index.ts";
import { World } from "./world.ts";

const world = new World();
const publicKey = createPublicKey(world.key(1));
const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const tlv = (type, value) =>
  `${type.toString(16).padStart(4, "0")}${hex(value).length.toString(16).padStart(4, "0")}${value}`;
const framed = (kind, ...tlvs) => hex(tlv(0xa200 + kind, tlvs.join("")));
const SIGNATURE = tlv(0xffff, "0001 0000 aa");
const [SIGNER, ORIGINATOR, SERIAL, BLOCK] = [
  tlv(1, "00000001"),
  tlv(2, "00000002"),
  tlv(3, "00000003"),
  tlv(14, "0001 00 01 08 0a"),
];
const AUTHCERT = tlv(4, framed(1, SIGNER, ORIGINATOR, SERIAL, BLOCK, SIGNATURE).toString("hex"));

const authcert = world.authcert(1, [2, 4200000000], ["10.1.0.0/16", "2001:db8::/32"], {
  entitycertUrl: "e",
  validityListUrl: "v",
});
const policy = { pathCheck: true, secondHopCheck: true, mustInclude: [7], orInclude: [8, 9], maxLength: 24 };
const prefixPolicy = world.prefixPolicy(1, authcert, policy, { entitycertUrl: "e", digest: "sha256" });
const crl = world.crl(1, [5, 2 ** 32 - 1]);
const asPolicy = world.asPolicy(1, {
  transit: [2],
  nonTransit: [3],
  crl,
  authcertValidity: [{ valid: false, first: 9, count: 2 }],
  policyValidity: [{ valid: true, first: 1, count: 65535 }],
  entitycertUrl: "e",
  latestUrl: "l",
});
const entitycert = world.entitycert(1, 2, { ca: true, pathLength: 1, resources: ["10.0.0.0/8", "AS2"] });
const everyKind = [entitycert, authcert, prefixPolicy, asPolicy, crl];

describe("the signed octets", () => {
  const signed = ({ signedBytes }) => Buffer.from(signedBytes);

  test("of an Authcert", () => {
    const rest =
      "0003 0004 00000001  0004 0001 65  0005 0001 76  000e 0007 00010001 100a01  000e 0009 00020001 2020010db8";
    expect(signed(authcert)).toEqual(
      hex(`0001 0004 00000001  0002 0004 00000002  0002 0004 fa56ea00 ${rest}`),
    );
  });

  test("of a PrefixPolicycert", () => {
    const carried = tlv(4, Buffer.from(authcert.bytes).toString("hex"));
    const policies = "0005 0017 c000  0001 00000007  0002 00000008  0002 00000009  0003 18";
    expect(signed(prefixPolicy)).toEqual(
      hex(`0001 0004 00000001  0002 0004 00000001  0003 0001 65 ${carried} ${policies}`),
    );
    expect(prefixPolicy.policy).toEqual(policy);
  });

  test("of an ASPolicycert", () => {
    const head =
      "0001 0004 00000001  0002 0004 00000001  0003 0001 65  0004 0004 00000002  0005 0004 00000003";
    const tail = "0007 0008 0001 0002 00000009  0008 0008 0000 ffff 00000001  0009 0001 6c";
    expect(signed(asPolicy)).toEqual(hex(head + tlv(6, Buffer.from(crl.bytes).toString("hex")) + tail));
    expect(asPolicy.crl).toMatchObject({ signer: 1, revoked: [5n, 2n ** 32n - 1n] });
  });
});

test.each([
  ["no block", framed(1, SIGNER, ORIGINATOR, SERIAL, SIGNATURE), /Address Block TLV is missing/],
  ["no signature", framed(1, SIGNER, ORIGINATOR, SERIAL, BLOCK), /Signature TLV is missing/],
  ["two signers", framed(1, SIGNER, SIGNER, ORIGINATOR, SERIAL, BLOCK, SIGNATURE), /repeated/],
  ["TLVs out of order", framed(1, SIGNER, SERIAL, ORIGINATOR, BLOCK, SIGNATURE), /TLV 2 follows TLV 3/],
  ["a TLV after the signature", framed(3, SIGNER, ORIGINATOR, SIGNATURE, SIGNATURE), /left over/],
  ["a long AS number", framed(3, tlv(1, "0000000100"), ORIGINATOR, SIGNATURE), /left over/],
  ["an empty block", framed(1, SIGNER, ORIGINATOR, SERIAL, tlv(14, "00010001"), SIGNATURE), /Address Block/],
  ["a multicast block", framed(1, SIGNER, ORIGINATOR, SERIAL, tlv(14, "00010002 00"), SIGNATURE), /unicast/],
  [
    "an unknown subTV",
    framed(2, SIGNER, ORIGINATOR, AUTHCERT, tlv(5, "0000 0004 00"), SIGNATURE),
    /type 4 is unknown/,
  ],
  [
    "an unknown range type",
    framed(3, SIGNER, ORIGINATOR, tlv(7, "0002 0001 00000001"), SIGNATURE),
    /neither VALID/,
  ],
  [
    "a broken CRL",
    framed(3, SIGNER, ORIGINATOR, tlv(6, "3000"), SIGNATURE),
    /Revoked Entitycert List TLV at offset 24/,
  ],
  ["octets past its length", Buffer.concat([authcert.bytes, hex("00")]), /header announces/],
  ["an unknown type", framed(4, SIGNER, ORIGINATOR, SIGNATURE), /not 1, 2 or 3/],
])("refuses a certificate with %s", (_name, bytes, message) => {
  expect(() => decodeCertificate(bytes)).toThrow(message);
});

test("reads several prefixes in one TLV, and skips private TLVs", () => {
  const bytes = framed(
    1,
    SIGNER,
    ORIGINATOR,
    SERIAL,
    tlv(14, "00010001 080a 00"),
    tlv(32896, "ff"),
    SIGNATURE,
  );
  expect(decodeCertificate(bytes).blocks.map(formatPrefix)).toEqual(["10.0.0.0/8", "0.0.0.0/0"]);
});

test("no kind can be relabelled as another", () => {
  for (const { bytes } of [authcert, prefixPolicy, asPolicy]) {
    for (const type of [1, 2, 3].filter((other) => other !== bytes[1])) {
      expect(() => decodeCertificate(bytes.with(1, type))).toThrow(DecodeError);
    }
  }
});

test("each kind survives PEM, and verifies under its signer's key alone", async () => {
  const read = decodeCertificates(Buffer.from(everyKind.map(certificateToPem).join("between\n")));
  expect(read.map(certificateId)).toEqual(everyKind.map(certificateId));
  for (const certificate of read) {
    expect(verifySignature(certificate, publicKey)).toBe(true);
    expect(await verifySignatureAsync(certificate, publicKey)).toBe(true);
    expect(await verifySignatureAsync(certificate, importPublicKey(entitycert))).toBe(false);
  }
});

test("a changed octet gives a typed error, or another identity that does not verify", () => {
  const property = fc.property(
    fc.constantFrom(...everyKind),
    fc.nat(),
    fc.integer({ min: 1, max: 255 }),
    (original, place, flip) => {
      const bytes = Uint8Array.from(original.bytes);
      bytes[place % bytes.length] ^= flip;
      let changed: ReturnType<typeof decodeCertificate>;
      try {
        changed = decodeCertificate(bytes);
      } catch (error) {
        return error instanceof DecodeError;
      }
      return !verifySignature(changed, publicKey) && certificateId(changed) !== certificateId(original);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test("the unsigned references are no part of the identity", () => {
  const [plain, referring] = [[], [{ issuer: 9, serial: 9 }]].map((references) =>
    world.asPolicy(1, { serial: 5, references }),
  );
  expect(referring.references).toEqual([{ issuer: 9, serial: 9 }]);
  expect(certificateId(referring)).toBe(certificateId(plain));
});

test("refuses to sign what does not fit", () => {
  const transit = Array.from({ length: 8200 }, (_, index) => index + 1);
  expect(() => world.asPolicy(1, { transit })).toThrow(CertificateTooLargeError);
  const fields = { signer: 1, serial: 2 ** 32, originators: [2], blocks: [parsePrefix("10.0.0.0/8")] };
  expect(() => signAuthcert(fields, {})).toThrow(/32 bits/);
});

test("a validity list refuses just the revoked serials, and reaches ahead", () => {
  const offsets = fc.array(fc.nat(40));
  const property = fc.property(
    fc.integer({ min: 1, max: 2 ** 31 }),
    fc.nat(200_000),
    offsets,
    (first, issued, revoked) => {
      const last = first + issued + 40;
      const list = validityListOf(
        first,
        last,
        revoked.map((offset) => first + offset),
      );
      for (let offset = 0; offset <= 40; offset++)
        expect(isListedValid(list, first + offset)).toBe(!revoked.includes(offset));
      expect(isListedValid(list, last + 30_000)).toBe(true);
      expect(isListedValid(list, first - 1)).toBe(false);
    },
  );
  fc.assert(property, { seed: 1 });
});

needing(["data"], () => {
  const read = (...parts) => decodeCertificates(readFileSync(testData(...parts)));

  test("reads the Entitycert printed in a later revision of the draft", () => {
    const [example] = read("data/sobgp/weis-04-A1-entitycert.der");
    expect(example).toMatchObject({ kind: "entitycert", signer: 100, subject: 100, ca: true, keyBits: 2048 });
  });

  test("agrees with an independent encoder", () => {
    const faults = new Set();
    for (const name of readdirSync(testData("vectors/sobgp"))) {
      const folder = testData("vectors/sobgp", name);
      const files = ["anchor.pem", ...readdirSync(`${folder}/certs`).map((file) => `certs/${file}`)];
      const objects = files
        .map((file) => readFileSync(`${folder}/${file}`))
        .flatMap((content) =>
          isBinaryObject(content) ? [content] : decodePemFile(content).map(({ bytes }) => bytes),
        );
      const all = objects.flatMap((bytes) => {
        try {
          return decodeCertificate(bytes);
        } catch {
          faults.add(`${name}: malformed`);
          return [];
        }
      });
      for (const certificate of all.flatMap((one) => [one, ...(one.authcerts ?? [])])) {
        const keys = all.filter(({ subject }) => subject === certificate.signer).map(importPublicKey);
        if (keys.length > 0 && !keys.some((key) => verifySignature(certificate, key)))
          faults.add(`${name}: forged`);
      }
    }
    expect([...faults]).toEqual([
      "forged-authcert: forged",
      "forged-policy: forged",
      "relabelled-authcert: malformed",
      "relabelled-prefix-policy: malformed",
    ]);
  });
});
