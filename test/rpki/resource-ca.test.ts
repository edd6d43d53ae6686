import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeRpkiObject, PathValidator } from "@sobgp/sobgp-certs";
import { describe, expect, test, vi } from "vitest";
import { certify, importCertificate } from "../../packages/speaker/src/rpki/lab/certificates.ts";
import { createAnchor, publishResourceCa } from "../../packages/speaker/src/rpki/lab/folder.ts";
import { issueAspa, issueBoa } from "../../packages/speaker/src/rpki/lab/objects.ts";
import { needing, testData } from "../support/needs.ts";
import { grant, labAnchor, requestIn } from "./lab.ts";

vi.mock("../../packages/speaker/src/files/key-file.ts", async (original) =>
  (await import("./key-pool.ts")).withPooledKeys(original),
);

const read = (...path) => decodeRpkiObject(readFileSync(join(...path)));

function faultIn(object, anchor, crls = []) {
  const settings = { profile: "rfc6487", now: Date.now(), maxDepth: 4 };
  return new PathValidator({ anchors: [anchor], certificates: [], crls }, settings).judge(object).reason;
}

test("a new BOA has a new key for 72 hours, and revokes and removes the last", async () => {
  const { ta, published } = await labAnchor();
  await ta.boa("10.9.0.0/16");
  const first = read(ta.folder.path, "issued/bogons.boa");
  await ta.boa("AS64511", "10.8.0.0/16");
  await ta.publish();
  const second = read(published, "bogons.boa");
  const { notBefore, notAfter, ski } = second.signed.certificate;
  expect(notAfter - notBefore).toBe(72 * 3_600_000);
  expect(ski).not.toBe(first.signed.certificate.ski);
  const crls = readdirSync(published).flatMap((name) => (name.endsWith(".crl") ? read(published, name) : []));
  expect(faultIn(second, read(published, "anchor.cer"), crls)).toBeUndefined();
  expect(faultIn(first, read(published, "anchor.cer"), crls)).toContain("revoked");

  writeFileSync(join(published, "notes.txt"), "not ours");
  await ta.revoke("bogons");
  await ta.publish();
  expect(["bogons.boa", "notes.txt"].map((name) => existsSync(join(published, name)))).toEqual([false, true]);
});

test("commands at once lose nothing, and share no serial", async () => {
  const { ta } = await labAnchor();
  await Promise.all([1, 2, 3].map((n) => ta.roa(64500, `10.${n}.0.0/16`)));
  const { state } = await ta.change(() => {});
  expect(state.products.map(({ serial }) => serial)).toEqual([2, 3, 4]);
});

test("foreseeable mistakes are refused", async () => {
  const { ta, root, rpki } = await labAnchor();
  const member = await ta.child("member", ["10.1.0.0/16"]);
  const request = requestIn(join(member.folder.path, "request.pem"));
  const refusals = [
    [ta, (ca) => certify(ca, request, "member", grant("11.0.0.0/8")), "does not hold 11.0.0.0/8"],
    [ta, (ca) => certify(ca, request, "member", grant("ipv6:inherit")), "does not hold any ipv6"],
    [ta, (ca) => certify(ca, request, "../member", grant("AS64501")), "is not a name"],
    [ta, (ca) => issueAspa(ca, { customer: 64501, providers: [64501], days: 1 }), "its own provider"],
    [ta, (ca) => issueBoa(ca, { prefixes: [], asRanges: [[64511, 64511]], hours: 73 }), "at most 72 hours"],
    [ta, (ca) => ca.find("nothing"), "has issued no nothing"],
    [member, (ca) => certify(ca, request, "self", grant("10.1.0.0/16")), "this CA's own"],
    [member, (ca) => importCertificate(ca, read(root, "ta/anchor.cer")), "for the key in this folder"],
  ];
  for (const [ca, step, message] of refusals) await expect(ca.change(step)).rejects.toThrow(message);
  await expect(createAnchor(ta.folder, "rsync://host/../x/", grant("AS1"))).rejects.toThrow(
    "not a folder's URI",
  );

  await ta.publish();
  const other = await labAnchor();
  await expect(publishResourceCa(other.ta.folder, rpki.repository, 1)).rejects.toThrow("holds another CA's");
  writeFileSync(join(ta.folder.path, "rpki-ca.json"), '{"format":"sobgp-rpki-ca","version":2}');
  await expect(ta.publish()).rejects.toThrow("has format version 2");
});

describe("requests made by OpenSSL", () =>
  needing(["data"], () => {
    test("each acceptable one gets a valid certificate", async () => {
      const { ta, root } = await labAnchor();
      const rows = readFileSync(testData("vectors/rpki/requests/expected.tsv"), "utf8").split("\n");
      const files = rows.filter((row) => row.includes("\taccept\t")).map((row) => row.split("\t")[0]);
      expect(files.length).toBeGreaterThan(10);
      await ta.change((ca) => {
        for (const file of files) {
          const request = requestIn(testData("vectors/rpki/requests", file));
          const certificate = decodeRpkiObject(certify(ca, request, "child", grant("10.1.0.0/16")).bytes);
          expect(faultIn(certificate, read(root, "ta/anchor.cer")), file).toBeUndefined();
          expect(certificate.role).toBe(request.role);
        }
      });
    });
  }));
