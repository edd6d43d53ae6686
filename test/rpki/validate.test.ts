import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePem, formatTal, publicKeyOf } from "@sobgp/sobgp-certs";
import { expect, test } from "vitest";
import { anchor, Ca, NOW } from "../../packages/sobgp-certs/test/rpki/pki.ts";
import { scratchFolder, sobgp } from "../support/cli.ts";

const member = new Ca("member", 1, anchor);
const crl = member.crl([77n]);
const FILES = {
  "ta.cer": anchor.certificate,
  "ta.tal": formatTal(anchor.certificateUri, publicKeyOf(anchor.privateKey)),
  "ta.crl": anchor.crl(),
  "member.cer": member.certificate,
  "member.crl": crl,
  "good.roa": member.roa(),
  "revoked.roa": member.roa("10.2.0.0/16", { serial: 77n }),
  "cut.cer": member.certificate.subarray(0, 500),
  "cut.crl": crl.subarray(0, 200),
  "notes.txt": "nothing here",
  "escape.cer": new Ca("\u001b[2J", 2, anchor).certificate,
  "all.pem": Buffer.from(
    [
      encodePem("CERTIFICATE", anchor.certificate),
      encodePem("CERTIFICATE", member.certificate),
      member.privateKey.export({ format: "pem", type: "pkcs8" }),
      encodePem("X509 CRL", crl),
    ].join("\r\n"),
    "utf16le",
  ),
};

function validate(line, input) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
  return sobgp(["rpki", "validate", "--at", new Date(NOW).toISOString(), ...line.split(" ")], { cwd, input });
}

test("--json gives a line for each file, in order, and one fault makes the status 1", async () => {
  const chain = "--ta ta.cer --cert member.cer --crl member.crl --crl ta.crl";
  const { status, stdout, stderr } = await validate(`${chain} --json revoked.roa good.roa notes.txt ta.cer`);
  expect(
    stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { file: "revoked.roa", valid: false, reason: expect.stringContaining("revoked serial 77") },
    { file: "good.roa", valid: true, kind: "roa", warnings: [] },
    { file: "notes.txt", valid: false, reason: "it holds no object in DER or PEM form" },
    { file: "ta.cer", valid: true },
  ]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: "" });
});

test.each([
  [
    "a missing CRL is a warning",
    "--ta ta.cer --cert member.cer revoked.roa",
    0,
    /^revoked.roa: valid\n$/,
    /no CRL of .*CN=member/,
  ],
  [
    "a damaged CRL is not",
    "--ta ta.cer --cert member.cer --crl cut.crl revoked.roa",
    1,
    /invalid: cut.crl: /,
    /cut.crl/,
  ],
  [
    "a damaged issuer is named",
    "--ta ta.cer --cert cut.cer good.roa",
    1,
    /no usable issuer: cut.cer: /,
    /cut.cer/,
  ],
  ["a damaged anchor is judged too", "--ta cut.cer cut.cer", 1, /^cut.cer: invalid: /, /cut.cer/],
  [
    "one PEM file can hold the chain",
    "--ta ta.tal --cert all.pem --crl all.pem revoked.roa all.pem",
    1,
    /revoked serial.*\nall.pem: valid/,
    /CN=anchor/,
  ],
  ["a name stays text", "--ta ta.cer escape.cer", 1, /^[ -~§]*\[2J[ -~§]*\n$/, /^$/],
  [
    "an unreadable file hides no other",
    "--ta ta.cer gone.roa ta.cer",
    2,
    /^ta.cer: valid\n$/,
    /gone.roa: no such file/,
  ],
  ["a CRL is no certificate", "--ta ta.cer --cert ta.crl good.roa", 2, /^$/, /ta.crl: holds no certificate/],
  ["a TAL needs its certificate", "--ta ta.tal good.roa", 2, /^$/, /give rsync:.*anchor.cer with --cert/],
  ["an anchor is needed", "good.roa", 2, /^$/, /--ta/],
])("%s", async (_name, line, status, stdout, stderr) => {
  expect(await validate(line)).toEqual({
    status,
    stdout: expect.stringMatching(stdout),
    stderr: expect.stringMatching(stderr),
  });
});

test("reads standard input", async () => {
  const result = await validate("--ta ta.cer --cert member.cer -", FILES["good.roa"]);
  expect(result).toMatchObject({ status: 0, stdout: "-: valid\n" });
});
