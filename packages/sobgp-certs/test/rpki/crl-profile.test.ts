// RFC 6487 §5 and draft-ietf-sidr-res-certs-08 §4. Each case breaks, or stretches, one rule.
import { describe } from "vitest";
import * as der from "../../src/der/writer.ts";
import { altered, anchor, hex, judge, NOW, START, setExtension, setField } from "./pki.ts";
import { cases, commonName, name, VALID, value } from "./profile-cases.ts";

describe("a CRL", () => {
  const crl = anchor.crl([7n]);
  const [, , CRL_ISSUER, THIS_UPDATE, NEXT_UPDATE, ENTRIES] = Array(6).keys();
  const entry = (...parts) => setField(ENTRIES, der.sequence(der.sequence(...parts)));
  const reasonCode = der.sequence(der.sequence(der.oid("2.5.29.21"), der.octetString(hex("0a0101"))));

  cases(
    (change, profile) => judge(altered(crl, change), { profile }),
    [
      ["as we issue it", () => {}, VALID],
      ["no version", (fields) => fields.shift(), /version is 1/],
      ["another issuer's name", setField(CRL_ISSUER, name([commonName])), /issuer's name is not/],
      ["thisUpdate as GeneralizedTime", setField(THIS_UPDATE, der.generalizedTime(START)), /not a UTCTime/],
      ["thisUpdate in a second", setField(THIS_UPDATE, der.time(NOW + 1000)), /not valid until/],
      ["no nextUpdate", (fields) => fields.splice(NEXT_UPDATE, 1), /no nextUpdate/],
      ["nextUpdate a second ago", setField(NEXT_UPDATE, der.time(NOW - 1000)), /expired/],
      [
        "nextUpdate before thisUpdate",
        setField(NEXT_UPDATE, der.time(START - 1000)),
        /before its thisUpdate/,
      ],
      ["an empty list", setField(ENTRIES, der.sequence()), /left out/],
      ["serial 0 revoked", entry(der.integer(0), der.time(START)), /not positive/],
      [
        "a revocation date as GeneralizedTime",
        entry(der.integer(7), der.generalizedTime(START)),
        /not a UTCTime/,
      ],
      ["a reason code", entry(der.integer(7), der.time(START), reasonCode), /entry has an extension/],
      ["no AKI", setExtension("authorityKeyIdentifier", null), /no authority key/],
      ["no number", setExtension("crlNumber", null), /no CRL number/],
      ["the largest number", value("crlNumber", der.integer(2n ** 159n - 1n)), VALID],
      ["a number of 21 octets", value("crlNumber", der.integer(2n ** 159n)), /over 20 octets/],
      ["a critical number", setExtension("crlNumber", { critical: true }), /is critical/],
      ["a delta indicator", value("2.5.29.27", der.integer(1)), /extension besides/],
    ],
  );
});
