// Runs the commands of docs/rpki.md, and shows what they publish to rpki-client and OpenSSL.
import { execFile } from "node:child_process";
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { sobgp, sobgpPath } from "../support/cli.ts";
import { findProgram, needing } from "../support/needs.ts";

const cwd = mkdtempSync(join(tmpdir(), "sobgp-"));
const run = (program, ...args) => promisify(execFile)(findProgram(program), args, { cwd });
const published = "repo/rpki.example.net/repo/ta";
const VRPS = ["AS64501,10.1.0.0/16,20", "AS64501,2001:db8:1::/48,48"];
let transcript = "";

beforeAll(async () => {
  const page = readFileSync(new URL("../../docs/rpki.md", import.meta.url), "utf8");
  const commands = Array.from(page.matchAll(/```sh\n(.*?)```/gs), (block) => block[1]).join("");
  const script = `set -e; sobgp() { "${process.execPath}" "${sobgpPath}" "$@"; }\n${commands}`;
  transcript = (await run("bash", "-c", script)).stdout;
}, 180_000);
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

test("the documented commands publish a valid repository, from which a revoked ASPA goes", async () => {
  expect(transcript).toContain("ASPA\tAS64501 providers 64510");
  const { roas, ...rest } = JSON.parse((await sobgp(["rpki", "scan", "--json"], { cwd })).stdout);
  expect(roas.map(({ asn, prefix, maxLength }) => `AS${asn},${prefix},${maxLength}`)).toEqual(VRPS);
  expect(rest).toMatchObject({
    aspas: [],
    boas: [{ prefixes: ["10.128.0.0/9"], asns: ["64505-64509"] }],
    rejected: [],
  });
  expect(statSync(join(cwd, "ta/ca.key")).mode & 0o777).toBe(0o600);
});

test("a mistake is refused in one line, and changes nothing", async () => {
  const state = () => readFileSync(join(cwd, "member/rpki-ca.json"), "utf8");
  const before = state();
  expect(await sobgp(["rpki", "roa", "-d", "member", "64501", "10.2.0.0/16"], { cwd })).toEqual({
    status: 2,
    stdout: "",
    stderr: "sobgp: this CA does not hold 10.2.0.0/16\n",
  });
  expect(state()).toBe(before);
});

describe("rpki-client", () =>
  needing(["rpki-client"], () => {
    test("finds the same VRPs, and no fault", async () => {
      cpSync(join(cwd, "repo"), join(cwd, "cache"), { recursive: true });
      cpSync(join(cwd, "ta/anchor.cer"), join(cwd, "cache/ta/anchor/anchor.cer"));
      mkdirSync(join(cwd, "out"));
      // Started by root, it becomes a user of its own.
      chmodSync(cwd, 0o755);
      await run("chmod", "-R", "a+rwX", "cache", "out");
      const { stdout } = await run("rpki-client", "-n", "-c", "-d", "cache", "-t", "ta/anchor.tal", "out");
      const rows = readFileSync(join(cwd, "out/csv"), "utf8").trim().split("\n").slice(1);
      expect(rows.map((row) => row.split(",", 3).join())).toEqual(VRPS);
      expect(stdout).toContain("Manifests: 2 (0 failed parse, 0 stale)");
      expect(stdout).toContain("Certificates: 2 (0 invalid)");
    });
  }));

describe("OpenSSL", () =>
  needing(["openssl"], () => {
    test("verifies the BOA, with its chain, resources and CRL", async () => {
      const pem = async (kind, file) => (await run("openssl", kind, "-inform", "DER", "-in", file)).stdout;
      const crl = (await run("bash", "-c", `ls ${published}/*.crl`)).stdout.trim();
      writeFileSync(join(cwd, "trusted.pem"), (await pem("x509", "ta/anchor.cer")) + (await pem("crl", crl)));
      const options = [
        "-CAfile",
        "trusted.pem",
        "-purpose",
        "any",
        "-crl_check",
        "-x509_strict",
        "-out",
        "content",
      ];
      const { stderr } = await run(
        "openssl",
        "cms",
        "-verify",
        "-inform",
        "DER",
        "-in",
        `${published}/bogons.boa`,
        ...options,
      );
      expect(stderr).toContain("Verification successful");
      const [ases, prefixes] = ["300c300a020300fbf9020300fbfd", "300d300b0402000130050303070a80"];
      expect(readFileSync(join(cwd, "content"), "hex")).toBe(`301d${ases}${prefixes}`);
    });
  }));
