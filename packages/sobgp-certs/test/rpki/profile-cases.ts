// Changes to the fields of certificates and CRLs, and a table of cases that judges each under both profiles.
import { expect, test } from "vitest";
import * as der from "../../src/der/writer.ts";
import { AccessMethod, keyIdentifier, parseResources } from "../../src/index.ts";
import { resourceExtensions } from "../../src/resources/resource-extensions.ts";
import { setExtension, setField } from "./pki.ts";

export const [VERSION, SERIAL, ISSUER, SUBJECT, KEY] = [0, 1, 3, 5, 6];
const VALIDITY = 4;
export const VALID = "valid";
export const RSYNC = "rsync://rpki.example.net/a/";
export const HTTPS = "https://rpki.example.net/a/";

export const text = (tag, value) => der.tagged(tag, Buffer.from(value));
export const attribute = (oid, value, tag = 0x13) => der.sequence(der.oid(oid), text(tag, value));
export const [commonName, serialNumber] = [attribute("2.5.4.3", "ca"), attribute("2.5.4.5", "1")];
export const name = (...sets) => der.list(sets.map((set) => der.setOf(set)));
export const validity = (from, until) => setField(VALIDITY, der.sequence(from, until));
export const value = (extension, bytes) => setExtension(extension, { value: bytes });
const uri = (location) => (typeof location === "string" ? text(0x86, location) : location);
export const access = (extension, ...pairs) =>
  value(
    extension,
    der.list(pairs.map(([method, at]) => der.sequence(der.oid(AccessMethod[method] ?? method), uri(at)))),
  );
export const sia = (...pairs) => access("subjectInfoAccess", ...pairs);
export const [REPOSITORY, MANIFEST] = [
  ["caRepository", RSYNC],
  ["rpkiManifest", `${RSYNC}a.mft`],
];
export const point = (...names) => der.sequence(der.tagged(0xa0, der.tagged(0xa0, ...names.map(uri))));
export const crlPoints = (...points) => value("crlDistributionPoints", der.list(points));
export const policy = (...qualifiers) =>
  der.sequence(der.oid("1.3.6.1.5.5.7.14.2"), qualifiers.length > 0 ? der.list(qualifiers) : undefined);
export const policies = (...list) => value("certificatePolicies", der.list(list));
export const cps = (tag = 0x16) => attribute("1.3.6.1.5.5.7.2.1", HTTPS, tag);
export const both =
  (...changes) =>
  (fields) => {
    for (const change of changes) change(fields);
  };

export function resources(...items) {
  const [{ oid, value: bytes }] = resourceExtensions(parseResources(items));
  return value(oid, bytes);
}

export function key(bits, exponent) {
  const publicKey = der.sequence(der.integer((1n << BigInt(bits)) - 1n), der.integer(exponent));
  const info = der.sequence(
    der.sequence(der.oid("1.2.840.113549.1.1.1"), der.NULL),
    der.bitString(publicKey),
  );
  return both(setField(KEY, info), value("subjectKeyIdentifier", der.octetString(keyIdentifier(publicKey))));
}

/** A row gives the outcome under RFC 6487, and under the draft if that differs. */
export function cases(judgeWith, rows) {
  test.each(rows)("%s", (_name, change, outcome, draftOutcome = outcome) => {
    for (const [profile, expected] of [
      ["rfc6487", outcome],
      ["draft", draftOutcome],
    ]) {
      expect(judgeWith(change, profile), profile).toMatch(expected === VALID ? /^valid$/ : expected);
    }
  });
}
