// Top-down validation (RFC 9286 §6), over a repository in memory.
import { formatPrefix } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import {
  AccessMethod,
  decodeResourceCertificate,
  RpkiDatabase,
  RuleError,
  runToEnd,
  scanRepository,
} from "../../src/index.ts";
import { validateRepository } from "../../src/public.ts";
import { anchor, bytesOf, Ca, END, NOW, SETTINGS, tree } from "./pki.ts";

const SOON = NOW + 60_000;
const member = new Ca("member", 1, anchor);
const roa = member.roa("10.1.0.0/16");

const filesOf = (ca, files) => Object.entries(files).map(([name, bytes]) => [ca.folder + name, bytes]);

/** The files of a publication point, with its CRL and manifest. */
function published(ca, products, { crl = ca.crl(), ...manifestFields } = {}) {
  const files = { ...products, "ca.crl": crl };
  return filesOf(ca, { ...files, "ca.mft": ca.manifest(files, manifestFields) });
}

function scan(entries, settings = {}) {
  const files = new Map(entries);
  let reads = 0;
  const repository = {
    read(uri) {
      reads++;
      if (files.get(uri) === undefined) throw new RuleError("it is missing");
      return files.get(uri);
    },
    list: (folder) =>
      [...files.keys()].filter((uri) => uri.startsWith(folder)).map((uri) => uri.slice(folder.length)),
  };
  const anchors = new Map([["anchor", decodeResourceCertificate(anchor.certificate)]]);
  const { payloads, rejected } = scanRepository(anchors, repository, { ...SETTINGS, ...settings });
  const vrps = {};
  runToEnd(
    new RpkiDatabase(new Map([["", payloads]])).visitVrps(({ prefix, expires }) => {
      vrps[formatPrefix(prefix)] = expires;
    }),
  );
  return {
    vrps,
    boas: payloads.boas,
    reads,
    rejected: rejected.map(({ uri, reason }) => `${uri}: ${reason}`),
  };
}

const top = published(anchor, { "member.cer": member.certificate, "own.roa": anchor.roa("10.0.0.0/16") });
const good = published(member, { "a.roa": roa });

test.each([
  ["no manifest", [...good, ...filesOf(member, { "ca.mft": undefined })], /is missing/],
  ["a ROA for a manifest", [...good, ...filesOf(member, { "ca.mft": roa })], /not a manifest/],
  [
    "another CA's manifest",
    [...good, ...filesOf(member, { "ca.mft": anchor.manifest() })],
    /not the issuer's key/,
  ],
  ["a stale manifest", published(member, { "a.roa": roa }, { nextUpdate: NOW - 1000 }), /expired/],
  [
    "a revoked manifest",
    published(member, { "a.roa": roa }, { serial: 9999n, crl: member.crl([9999n]) }),
    /revoked/,
  ],
  [
    "an unlisted CRL",
    [...good, ...filesOf(member, { "ca.mft": member.manifest({ "a.roa": roa }) })],
    /not listed/,
  ],
  [
    "a stale CRL",
    published(member, { "a.roa": roa }, { crl: member.crl([], { nextUpdate: NOW - 1000 }) }),
    /expired/,
  ],
  [
    "an older CRL put back",
    [...good, ...filesOf(member, { "ca.crl": member.crl([], { number: 0n }) })],
    /differs/,
  ],
  [
    "a listed file of any kind gone",
    [...published(member, { "a.roa": roa, "z.gbr": roa }), ...filesOf(member, { "z.gbr": undefined })],
    /z.gbr: it is missing/,
  ],
])("%s costs that CA's products, and no others", (_name, files, complaint) => {
  expect(scan([...top, ...files])).toMatchObject({
    vrps: { "10.0.0.0/16": END },
    rejected: [expect.stringMatching(complaint)],
  });
  expect(scan([...top, ...files]).vrps).not.toHaveProperty(["10.1.0.0/16"]);
});

test("a bad object costs only itself, and an unlisted one is not looked at", () => {
  const products = {
    "a.roa": roa,
    "b.roa": member.roa("10.2.0.0/16", { serial: 9999n }),
    "c.cer": roa,
    "d.asa": roa,
  };
  const files = published(member, products, { crl: member.crl([9999n]) });
  const { vrps, rejected } = scan([
    ...top,
    ...files,
    ...filesOf(member, { "e.roa": member.roa("10.3.0.0/16") }),
  ]);
  expect(Object.keys(vrps).sort()).toEqual(["10.0.0.0/16", "10.1.0.0/16"]);
  expect(rejected).toEqual(
    [/b.roa: .*revoked/, /c.cer: /, /d.asa: .*another kind/].map((each) => expect.stringMatching(each)),
  );
});

describe("a payload expires with the first of what it rests on", () => {
  const shortLived = new Ca("member", 1, anchor, { notAfter: SOON }).certificate;
  const above = (fields) => published(anchor, { "member.cer": member.certificate }, fields);

  test.each([
    [
      "its EE certificate",
      [...top, ...published(member, { "a.roa": member.roa("10.1.0.0/16", { notAfter: SOON }) })],
    ],
    ["its CA's certificate", [...published(anchor, { "member.cer": shortLived }), ...good]],
    ["the manifest above", [...above({ nextUpdate: SOON }), ...good]],
    ["that manifest's certificate", [...above({ notAfter: SOON }), ...good]],
    ["the CRL above", [...above({ crl: anchor.crl([], { nextUpdate: SOON }) }), ...good]],
  ])("%s", (_name, files) => {
    expect(scan(files).vrps["10.1.0.0/16"]).toBe(SOON);
  });

  test("but not with a CA certificate that has been renewed beside it", () => {
    for (const [a, b] of [
      [shortLived, member.certificate],
      [member.certificate, shortLived],
    ]) {
      expect(scan([...published(anchor, { "a.cer": a, "b.cer": b }), ...good]).vrps["10.1.0.0/16"]).toBe(END);
    }
  });
});

test("a loop is not entered, nor a path past the limit", () => {
  const loop = published(member, { "a.roa": roa, "up.cer": new Ca("anchor", 0, member).certificate });
  expect(scan([...top, ...loop]).rejected).toEqual([expect.stringMatching(/up.cer: .*loops/)]);
  expect(scan([...top, ...good], { maxDepth: 0 }).rejected).toEqual([
    expect.stringMatching(/member.cer: .*deep/),
  ]);
});

test("a CA that certifies another's key again and again neither hides its products nor multiplies the work", () => {
  const rogue = new Ca("rogue", 2, anchor, { resources: ["10.9.0.0/16"] });
  const copies = Array.from({ length: 40 }, (_, at) => [
    `${at}.cer`,
    new Ca("member", 1, rogue, { resources: [`10.9.${at}.0/24`] }).certificate,
  ]);
  const { vrps, reads } = scan([
    ...published(anchor, {
      "a.cer": rogue.certificate,
      "member.cer": member.certificate,
      "z.cer": rogue.certificate,
    }),
    ...published(rogue, Object.fromEntries(copies)),
    ...good,
  ]);
  expect(vrps).toEqual({ "10.1.0.0/16": END });
  expect(reads).toBeLessThan(2 * copies.length);
});

test("a BOA's certificate may lie beside it", () => {
  const root = tree(member.sign({ kind: "boa", asRanges: [[64500, 64500]], prefixes: [] }));
  const [ee] = root.value[1].value[0].value.splice(3, 1)[0].value;
  const boa = { "a.boa": bytesOf(root) };
  expect(scan([...top, ...published(member, { ...boa, "z.cer": bytesOf(ee) })]).boas).toHaveLength(1);
  expect(scan([...top, ...published(member, boa)]).rejected).toEqual([expect.stringMatching(/step 2/)]);
});

test("under the draft, a CA may have no manifest, but not no CRL", () => {
  const subjectAccess = [{ method: AccessMethod.caRepository, uri: member.folder }];
  const above = published(anchor, {
    "member.cer": new Ca("member", 1, anchor, { subjectAccess }).certificate,
  });
  const files = [...above, ...filesOf(member, { "a.roa": roa, "ca.crl": member.crl() })];
  expect(scan(files, { profile: "draft" })).toMatchObject({ vrps: { "10.1.0.0/16": END }, rejected: [] });
  expect(scan(files).rejected).toEqual([expect.stringMatching(/rpkiManifest/)]);
  expect(scan(files.slice(0, -1), { profile: "draft" }).rejected).toEqual([expect.stringMatching(/no CRL/)]);
});

test("in the library, what a reader throws costs one publication point", () => {
  const files = new Map(top);
  const reader = {
    read(uri) {
      if (!files.has(uri)) throw new Error("no such file");
      return files.get(uri);
    },
    list: () => [],
  };
  const { vrps, rejected } = validateRepository(reader, { trustAnchors: [anchor.certificate], now: NOW });
  expect(vrps.map(({ prefix }) => formatPrefix(prefix))).toEqual(["10.0.0.0/16"]);
  expect(rejected).toEqual([
    { uri: `${member.folder}ca.mft`, reason: expect.stringContaining("no such file") },
  ]);
});
