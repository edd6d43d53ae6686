// RFC 6487 §4 and draft-ietf-sidr-res-certs-08 §3. Each case breaks, or stretches, one rule.
import { describe, expect, test } from "vitest";
import * as der from "../../src/der/writer.ts";
import {
  altered,
  alteredObject,
  anchor,
  Ca,
  END,
  hex,
  judge,
  NOW,
  START,
  setExtension,
  setField,
  tree,
} from "./pki.ts";
import {
  access,
  attribute,
  both,
  cases,
  commonName,
  cps,
  crlPoints,
  HTTPS,
  ISSUER,
  KEY,
  key,
  MANIFEST,
  name,
  point,
  policies,
  policy,
  REPOSITORY,
  RSYNC,
  resources,
  SERIAL,
  SUBJECT,
  serialNumber,
  sia,
  text,
  VALID,
  VERSION,
  validity,
  value,
} from "./profile-cases.ts";

describe("a CA certificate", () => {
  const { certificate } = new Ca("ca", 1, anchor);
  const required = [
    "subjectKeyIdentifier",
    "authorityKeyIdentifier",
    "keyUsage",
    "crlDistributionPoints",
    "authorityInfoAccess",
    "subjectInfoAccess",
    "certificatePolicies",
  ];
  const critical = [
    "basicConstraints",
    "keyUsage",
    "certificatePolicies",
    "ipAddrBlocks",
    "autonomousSysIds",
  ];
  const notCritical = required.filter((each) => !critical.includes(each));

  cases(
    (change, profile) => judge(altered(certificate, change), { profile }),
    [
      ["as we issue it", () => {}, VALID],
      ["version 4", setField(VERSION, hex("a003 020103")), /version/],
      ["the largest serial", setField(SERIAL, der.integer(2n ** 159n - 1n)), VALID],
      ["a serial of 21 octets", setField(SERIAL, der.integer(2n ** 159n)), /at most 20 octets/],
      ["serial 0", setField(SERIAL, der.integer(0)), /not a positive/],
      ["another issuer's name", setField(ISSUER, name([commonName])), /issuer's name is not/],
      [
        "an issuer in UTF-8",
        setField(ISSUER, name([attribute("2.5.4.3", "anchor", 0x0c)])),
        /PrintableString/,
        /issuer's name is not/,
      ],
      ["an empty subject", setField(SUBJECT, name()), /subject is empty/],
      ["a serialNumber beside the name", setField(SUBJECT, name([commonName, serialNumber])), VALID],
      ["a serialNumber before the name", setField(SUBJECT, name([serialNumber], [commonName])), VALID],
      ["two names", setField(SUBJECT, name([commonName], [commonName])), /one commonName/, VALID],
      [
        "two serialNumbers",
        setField(SUBJECT, name([commonName], [serialNumber], [serialNumber])),
        /one commonName/,
        VALID,
      ],
      [
        "an @ in a PrintableString",
        setField(SUBJECT, name([attribute("2.5.4.3", "a@b")])),
        /PrintableString/,
        VALID,
      ],
      ["an end after 2049", validity(der.time(START), der.time(Date.UTC(2050, 0))), VALID],
      [
        "an earlier end as GeneralizedTime",
        validity(der.time(START), der.generalizedTime(END)),
        /not a UTCTime/,
      ],
      ["a validity of this very second", validity(der.time(NOW), der.time(NOW)), VALID],
      ["an end a second ago", validity(der.time(START), der.time(NOW - 1000)), /expired on 2029/],
      ["a start in a second", validity(der.time(NOW + 1000), der.time(END)), /not valid until 2030/],
      ["an end before the start", validity(der.time(END), der.time(START)), /ends before it starts/],
      ["a key of 1,023 bits", key(1023, 65537), /1023 bits/],
      ["a key of 1,024 bits", key(1024, 65537), /1024 bits/, VALID],
      ["a key of 4,096 bits", key(4096, 65537), /4096 bits/, VALID],
      ["the exponent 3", key(2048, 3), /exponent/, VALID],
      [
        "a subjectUniqueID",
        (fields) => fields.splice(KEY + 1, 0, tree(hex("8202 0001"))),
        /unique identifier/,
      ],
      ...required.map((each) => [
        `no ${each}`,
        setExtension(each, null),
        RegExp(`${each} extension is missing`),
      ]),
      ...critical.map((each) => [
        `${each} not critical`,
        setExtension(each, { critical: false }),
        RegExp(`${each} extension must be critical`),
      ]),
      ...notCritical.map((each) => [
        `${each} critical`,
        setExtension(each, { critical: true }),
        RegExp(`${each} extension must not be`),
      ]),
      [
        "an extension twice",
        (fields) => fields.at(-1).value[0].value.push(fields.at(-1).value[0].value[1]),
        /is repeated/,
      ],
      ["an unknown extension", value("1.2.3.4", der.NULL), /outside the profile/],
      ["no basicConstraints", setExtension("basicConstraints", null), /must be digitalSignature/],
      ["a path length", value("basicConstraints", hex("3006 0101ff 020100")), /path length/],
      [
        "an SKI that is not the key's",
        value("subjectKeyIdentifier", der.octetString(Buffer.alloc(20))),
        /key's SHA-1/,
      ],
      [
        "an AKI of 19 octets",
        value("authorityKeyIdentifier", der.sequence(der.tagged(0x80, Buffer.alloc(19)))),
        /not a SHA-1/,
      ],
      [
        "an AKI with no identifier",
        value("authorityKeyIdentifier", der.sequence()),
        /authorityKeyIdentifier.*missing/,
      ],
      ["no keyCertSign", value("keyUsage", hex("0302 01 02")), /keyCertSign and cRLSign/],
      ["digitalSignature too", value("keyUsage", hex("0302 01 86")), /keyCertSign and cRLSign/],
      ["decipherOnly too", value("keyUsage", hex("0303 07 0680")), /keyCertSign and cRLSign/],
      [
        "an extended key usage",
        value("extendedKeyUsage", der.sequence(der.oid("2.5.29.37.0"))),
        /must not have/,
      ],
      ["two URIs for the CRL", crlPoints(point(HTTPS, RSYNC)), VALID],
      ["two distribution points", crlPoints(point(RSYNC), point(RSYNC)), /exactly one/],
      ["a CRL named by a DNS name too", crlPoints(point(RSYNC, text(0x82, "example.net"))), /not a URI/],
      [
        "a CRL named relative to its issuer",
        crlPoints(der.sequence(der.tagged(0xa0, der.tagged(0xa1, commonName)))),
        /tag 0xa1/,
      ],
      ["an rsync URI with no host", crlPoints(point("rsync:///a.crl")), /no rsync URI/],
      ["a URI's scheme in capitals", crlPoints(point("RSYNC://rpki.example.net/a.crl")), VALID],
      [
        "OCSP in place of caIssuers",
        access("authorityInfoAccess", ["1.3.6.1.5.5.7.48.1", RSYNC]),
        /no rsync URI/,
      ],
      [
        "OCSP beside caIssuers",
        access("authorityInfoAccess", ["caIssuers", RSYNC], ["1.3.6.1.5.5.7.48.1", HTTPS]),
        /outside the profile/,
      ],
      ["no repository", sia(MANIFEST), /for caRepository/],
      ["a repository without rsync", sia(["caRepository", HTTPS], MANIFEST), /for caRepository/],
      [
        "a repository without its slash",
        sia(["caRepository", RSYNC.slice(0, -1)], MANIFEST),
        VALID,
        /does not end in/,
      ],
      ["a manifest without rsync", sia(REPOSITORY, ["rpkiManifest", HTTPS]), /for rpkiManifest/, VALID],
      [
        "other names first",
        sia(["caRepository", HTTPS], ["rpkiManifest", text(0x82, "example.net")], REPOSITORY, MANIFEST),
        VALID,
      ],
      ["an RRDP notification URI", sia(REPOSITORY, MANIFEST, ["rpkiNotify", HTTPS]), VALID],
      ["an EE's access method", sia(REPOSITORY, MANIFEST, ["signedObject", RSYNC]), /outside the profile/],
      ["no policy", policies(), /the one policy/],
      ["the policy twice", policies(policy(), policy()), /the one policy/],
      ["anyPolicy beside it", policies(policy(), der.sequence(der.oid("2.5.29.32.0"))), /the one policy/],
      ["a CPS pointer", policies(policy(cps())), VALID, /qualifier/],
      ["two CPS pointers", policies(policy(cps(), cps())), /qualifier/],
      ["a CPS pointer in UTF-8", policies(policy(cps(0x0c))), /qualifier/],
      ["addresses alone", setExtension("autonomousSysIds", null), VALID],
      ["ASes alone", setExtension("ipAddrBlocks", null), VALID],
      [
        "no resources",
        both(setExtension("ipAddrBlocks", null), setExtension("autonomousSysIds", null)),
        /neither IP nor AS/,
      ],
      ["an empty list of ASes", value("autonomousSysIds", hex("3004 a002 3000")), /list is empty/],
      ["a SAFI", resources("10.0.0.0/8 (SAFI 1)"), /SAFI/],
      ["routing domains", resources("AS64500", "rdi:inherit"), /routing domain/],
      ["an AS too many", resources("AS64496-64512"), /does not hold AS64496-64512/],
      ["an address too many", resources("10.0.0.0-11.0.0.0"), /does not hold 10.0.0.0-11.0.0.0/],
    ],
  );

  test("a complaint names the certificate, and the rule in the profile's own document", () => {
    const bytes = altered(certificate, setExtension("keyUsage", null));
    const complaint = 'CA certificate "CN=ca": the keyUsage extension is missing';
    expect(judge(bytes)).toBe(`${complaint} (RFC 6487 §4.8.4)`);
    expect(judge(bytes, { profile: "draft" })).toBe(`${complaint} (draft-ietf-sidr-res-certs-08 §3.9.4)`);
  });
});

describe("an EE certificate", () => {
  const roa = anchor.roa();
  const OBJECT = ["signedObject", `${RSYNC}a.roa`];

  cases(
    (certificate, profile) => judge(alteredObject(roa, { certificate }), { profile }),
    [
      ["as we issue it", () => {}, VALID],
      [
        "basicConstraints with cA false",
        setExtension("basicConstraints", { critical: true, value: der.sequence() }),
        /must not have/,
      ],
      [
        "basicConstraints with cA true",
        setExtension("basicConstraints", { critical: true, value: hex("3003 0101ff") }),
        /not an EE/,
      ],
      ["nonRepudiation too", value("keyUsage", hex("0302 06 c0")), /must be digitalSignature/],
      [
        "a router's key usage",
        value("extendedKeyUsage", der.sequence(der.oid("1.3.6.1.5.5.7.3.30"))),
        /not an EE/,
      ],
      ["no SIA", setExtension("subjectInfoAccess", null), /is missing/, VALID],
      [
        "the draft's signedObjectRepository",
        sia(["signedObjectRepository", RSYNC]),
        /for signedObject/,
        VALID,
      ],
      ["a CA's access method too", sia(OBJECT, REPOSITORY), /outside the profile/],
    ],
  );
});

describe("a trust anchor", () => {
  const keyId = (bytes) => value("authorityKeyIdentifier", der.sequence(der.tagged(0x80, bytes)));
  const ownId = tree(anchor.certificate).value[0].value.at(-1).value[0].value[0].value[1].value.slice(2);
  const judgeAnchor = (bytes, profile) => judge(bytes, { anchors: [bytes], profile });

  cases(
    (change, profile) => judgeAnchor(altered(anchor.certificate, change), profile),
    [
      ["as we issue it", () => {}, VALID],
      ["its own key as AKI", keyId(Buffer.from(ownId, "latin1")), VALID],
      ["another key as AKI", keyId(Buffer.alloc(20)), /names another key/],
      ["another issuer", setField(ISSUER, name([commonName])), /its own issuer/],
      ["a CRL", crlPoints(point(RSYNC)), /must not have/],
      ["an AIA", access("authorityInfoAccess", ["caIssuers", RSYNC]), /must not have/, VALID],
      ["no basicConstraints", setExtension("basicConstraints", null), /must be a CA/],
      ["inherited ASes", resources("as:inherit"), /cannot inherit/],
      ["an end a second ago", validity(der.time(START), der.time(NOW - 1000)), /expired/],
      ["another key than the one that signed it", key(2048, 65537), /does not verify/],
    ],
  );
});
