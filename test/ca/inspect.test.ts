import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { certificateToPem, encodePem } from "../../packages/sobgp-certs/src/index.ts";
import { World } from "../../packages/sobgp-certs/test/world.ts";
import { scratchFolder, sobgp } from "../support/cli.ts";

const world = new World();
const authcert = world.authcert(1, 2, "10.0.0.0/8", { entitycertUrl: "http://x/\x1b[2J" });

function inspect(files, ...flags) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return sobgp(["cert", "inspect", ...flags, ...Object.keys(files)], { cwd });
}

test("shows every object by its content, and a malformed one hides no other", async () => {
  const policy = world.prefixPolicy(2, authcert, { maxLength: 24 });
  const asPolicy = world.asPolicy(1, { crl: world.crl(1, [2n ** 70n]) });
  const bundle =
    encodePem("SOBGP AUTHCERT", authcert.bytes.subarray(0, 30)) +
    [policy, asPolicy].map(certificateToPem).join("");
  const { status, stdout, stderr } = await inspect(
    { "der.pem": world.anchor(1).bytes, "pem.der": bundle },
    "--json",
  );
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { file: "der.pem", kind: "entitycert", subject: 1, ca: true },
    { kind: "prefix-policycert", policy: { maxLength: 24 }, authcerts: [{ blocks: ["10.0.0.0/8"] }] },
    { kind: "as-policycert", crl: { revoked: [String(2n ** 70n)] } },
  ]);
  expect(stderr).toMatch(/pem\.der, object 1: Authcert.*header announces/);
  expect(status).toBe(2);
});

test("shows a certificate's text as text, and nothing of a private key", async () => {
  const key = (format, type) => world.key(1).export({ format, type });
  const keys = { a: key("pem", "pkcs8"), b: key("der", "pkcs8"), c: key("der", "pkcs1") };
  const { status, stdout } = await inspect({ "x.tlv": authcert.bytes, ...keys });
  expect(stdout).toContain("http://x/\\u001b[2J");
  const note = "  kind  private-key\n  note  not shown; keep this file to yourself\n";
  expect(stdout.slice(stdout.indexOf("\na\n") + 1)).toBe(`a\n${note}b\n${note}c\n${note}`);
  expect(status).toBe(0);
});
