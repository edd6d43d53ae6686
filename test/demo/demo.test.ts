import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../packages/speaker/src/config/load.ts";
import { scratchFolder, sobgp, sobgpPath } from "../support/cli.ts";
import { needing } from "../support/needs.ts";

const root = fileURLToPath(new URL("../..", import.meta.url));
const run = promisify(execFile);
const timeout = 180_000;

test("--keep shows each refusal, leaves the exchange running, and cleans up on Ctrl-C", {
  timeout,
}, async () => {
  const TMPDIR = scratchFolder();
  const demo = spawn(process.execPath, [sobgpPath, "demo", "--keep", "--port", "0", "--json"], {
    env: { ...process.env, TMPDIR },
  });
  const exited = once(demo, "exit");
  onTestFinished(() => demo.kill("SIGKILL"));
  const scenes = {};
  for await (const line of createInterface(demo.stdout)) {
    scenes[JSON.parse(line).scene] = JSON.parse(line);
    if (scenes.end) break;
  }
  expect(scenes.routes.routes.flatMap(({ findings }) => findings.map(({ reason }) => reason))).toEqual(
    ["origin", "max-length", "second-hop", "path", "leak", "must-include", "or-include"].map(
      (code) => `sobgp-${code}`,
    ),
  );
  for (const { received, sent } of scenes.sessions.members)
    expect(Math.min(received, sent)).toBeGreaterThan(0);
  expect(scenes.routes.witness.prefixes).toContain("10.17.0.0/16");
  expect(scenes.revocation.witness.prefixes).not.toContain("10.17.0.0/16");

  const { config, lookingGlass } = scenes.end;
  expect(String(loadConfig(config).http.listen.port)).toBe(new URL(lookingGlass).port);
  expect((await sobgp(["explain", "10.18.0.0/16", "--config", config])).stdout).toContain("sobgp-leak");
  demo.kill("SIGINT");
  expect(await exited).toEqual([0, null]);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test("fails when an outcome is not the expected one, in a copy of just what is shipped", {
  timeout,
}, async () => {
  const copy = scratchFolder();
  const { files } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  for (const file of ["package.json", ...files])
    cpSync(join(root, file), join(copy, file), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  const lab = join(copy, "examples/demo/lab.yaml");
  writeFileSync(lab, readFileSync(lab, "utf8").replace("maxLength: 20", "maxLength: 24"));
  await expect(run(process.execPath, [join(copy, "bin/sobgp.js"), "demo"])).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringContaining(
      "10.1.7.0/24 64501 should be refused (sobgp-max-length), but is accepted",
    ),
  });
});

needing(["root", "unshare", "ip", "setpriv"], () => {
  test("runs with no privilege, where 127.0.0.1 is the only address", { timeout }, async () => {
    const script = `ip link set lo up; ip address del 127.0.0.1/8 dev lo; ip address add 127.0.0.1/32 dev lo
      exec setpriv --bounding-set -all --inh-caps -all "$0" "$1" demo`;
    const { stdout } = await run("unshare", ["--net", "sh", "-ec", script, process.execPath, sobgpPath]);
    expect(stdout).toMatch(/AS64511 +127\.0\.0\.1 +Established/);
    expect(stdout).toMatch(/refused: sobgp-origin\n +Only AS64501 may originate/);
    expect(stdout).toContain("Every outcome was the expected one.");
  });
});
