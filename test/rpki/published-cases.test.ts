// Third-party objects with stated outcomes: the vectors, BBN's conformance suite and the registries' own.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { PathValidator } from "@sobgp/sobgp-certs";
import { describe, expect, test } from "vitest";
import { ObjectFiles } from "../../packages/speaker/src/rpki/object-files.ts";
import { sobgp } from "../support/cli.ts";
import { needing, testData } from "../support/needs.ts";

const NOW = "2030-01-01T00:00:00Z";

function rowsOf(folder) {
  const [head, ...lines] = readFileSync(testData(folder, "expected.tsv"), "utf8").trimEnd().split("\n");
  return lines.map((line) =>
    Object.fromEntries(head.split("\t").map((name, at) => [name, line.split("\t")[at] ?? ""])),
  );
}

/** What `rpki validate` does, without a process for each case. Returns the reason, if it is refused. */
function refusal(folder, file, { ta = [], cert = [], crl = [], at = NOW, profile = "rfc6487" } = {}) {
  const paths = (names) => names.map((name) => testData(folder, name));
  const reader = new ObjectFiles(undefined);
  const chain = reader.chain({ anchors: paths(ta), certificates: paths(cert), crls: paths(crl) }, []);
  const { objects, fault } = reader.read(testData(folder, file));
  return (
    fault ?? new PathValidator(chain, { profile, now: Date.parse(at), maxDepth: 32 }).judge(objects[0]).reason
  );
}

function expectOutcome(reason, expected) {
  expect(reason).toEqual(expected === "accept" ? undefined : expect.any(String));
}

const jsonLines = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

needing(["data"], () => {
  describe("vectors", () => {
    const list = { type: "string", multiple: true };
    const options = { ta: list, cert: list, crl: list, at: { type: "string" }, profile: { type: "string" } };

    test.each(rowsOf("vectors/rpki/objects"))("$file: $reason", ({ file, expected, arguments: line }) => {
      const { values } = parseArgs({ args: line.split(" "), options });
      expectOutcome(refusal("vectors/rpki/objects", file, values), expected);
    });

    test.each(rowsOf("vectors/rpki/requests"))("$file: $reason", ({ file, expected }) => {
      expectOutcome(refusal("vectors/rpki/requests", file), expected);
    });
  });

  describe("conformance suite", () => {
    const folder = "data/rpki-conformance";
    // A note marks a case that later RFCs have overtaken. Ghostbusters records are not read.
    const rows = rowsOf(folder).filter(({ file, note }) => note === "" && !file.endsWith(".gbr"));

    test.each(rows)("$file: $reason", ({ file, expected, issuer }) => {
      const chain =
        issuer === file ? { ta: [file] } : { ta: ["root.cer"], cert: [issuer], crl: ["root/root.crl"] };
      const reason = refusal(folder, file, chain);
      expectOutcome(reason, expected);
      // So that no case passes only because its issuer is refused.
      if (issuer !== file) expect(refusal(folder, issuer, chain)).toBeUndefined();
    });
  });

  describe("the registries' objects", () => {
    const folder = "data/rpki-real";

    function summary(object) {
      switch (object.kind) {
        case "roa":
          return `AS${object.asn} ${object.prefixes.length > 100 ? `${object.prefixes.length} prefixes` : object.prefixes.join(" ")}`;
        case "aspa":
          return `customer ${object.customer} providers ${object.providers.join(" ")}`;
        case "manifest":
          return `${object.files.length} files`;
        case "crl":
          return `${object.revoked.length} revoked`;
        default:
          return { ca: "CA", router: "BGPsec router key" }[object.role];
      }
    }

    test("cert inspect decodes each to what is listed", async () => {
      const rows = rowsOf(folder);
      const args = ["cert", "inspect", "--json", ...rows.map(({ file }) => file)];
      const { stdout, stderr } = await sobgp(args, { cwd: testData(folder) });
      const found = jsonLines(stdout).map((object) => {
        const { notBefore, notAfter } = object.certificate ?? object;
        const period = object.thisUpdate ? [object.thisUpdate, object.nextUpdate] : [notBefore, notAfter];
        return [object.file, ...period, summary(object)];
      });
      const [good, bad] = [false, true].map((isBad) =>
        rows.filter(({ note }) => note.startsWith("reject") === isBad),
      );
      expect(found).toEqual(good.map((row) => [row.file, row.valid_from, row.valid_to, row.content]));
      for (const { file } of bad) expect(stderr).toContain(`${file}: `);
    });

    test.each(["afrinic", "apnic", "ripe"])("the anchor of %s is valid under its TAL", (name) => {
      const chain = { ta: [`ta/${name}.tal`], cert: [`ta/${name}.cer`], at: "2024-01-01" };
      expect(refusal(folder, `ta/${name}.cer`, chain)).toBeUndefined();
    });

    test.each(["ta.crl", "ta.mft", "ca1.cer", "ca1.crl", "ca1.mft"])(
      "the RIPE NCC's %s of 2019 was valid",
      (name) => {
        const [cert, ...crl] = ["ca1.cer", "ta.crl", "ca1.crl"].map((each) => `ripe-2019-04/${each}`);
        const chain = { ta: ["ta/ripe.cer"], cert: [cert], crl };
        expect(
          refusal(folder, `ripe-2019-04/${name}`, { ...chain, at: "2019-04-06T12:00:00Z" }),
        ).toBeUndefined();
        expect(refusal(folder, `ripe-2019-04/${name}`, chain)).toMatch(/expired/);
      },
    );

    test("all that those without their issuer lack is a path", () => {
      const rows = rowsOf(folder).filter(
        ({ file, note }) => file.startsWith("objects/") && !note.startsWith("reject"),
      );
      for (const { file } of rows) {
        // The ASPA draft's sample has a UTF8String for its name, which no registry would issue.
        const complaint = file.endsWith("-sample.asa") ? /PrintableString/ : /no certificate was supplied/;
        expect(refusal(folder, file), file).toMatch(complaint);
      }
    });
  });
});
