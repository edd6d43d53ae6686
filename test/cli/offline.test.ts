import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { parseTime } from "../../packages/speaker/src/cli/options.ts";
import { verifyRoutes } from "../../packages/speaker/src/offline/verify.ts";
import { sobgp } from "../support/cli.ts";
import { needing, testData } from "../support/needs.ts";
import { jsonLines, makeSite } from "./exchange.ts";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

test.each([
  [[], "name a command"],
  [["verfy"], "Did you mean verify?"],
  [["show"], "status, neighbors, routes, certs"],
  [["check", "--bogus"], "bogus"],
  [["check", "-c", "a", "-c", "b"], "--config may be given only once"],
  [["check", "--at", "tomorrow"], "ISO 8601"],
  [["check", "-c", "missing.yaml"], "missing.yaml: no such file"],
  [["show", "routes"], "no speaker is running"],
])("%j is wrong usage, in one line", async (words, message) => {
  const { status, stdout, stderr } = await makeSite().run(words);
  expect({ status, stdout, lines: stderr.split("\n").length - 1 }).toEqual({
    status: 2,
    stdout: "",
    lines: 1,
  });
  expect(stderr).toContain(message);
});

test("the version and the completions are printed", async () => {
  expect((await sobgp(["--version"])).stdout.trim()).toBe(
    JSON.parse(readFileSync(inRepository("package.json"))).version,
  );
  expect((await sobgp(["completion"])).stdout).toContain("--get-yargs-completions");
  expect((await sobgp(["--get-yargs-completions", "sobgp", "show", ""])).stdout).toMatch(/^neighbors/m);
});

test("times are ISO 8601, in UTC unless they say otherwise", () => {
  for (const text of ["2030-01-31T12:00", "20300131T120000Z", "2030-01-31 13:30:00.000+01:30"]) {
    expect(parseTime(text)).toBe(Date.UTC(2030, 0, 31, 12));
  }
  for (const text of ["2030-02-30", "01/02/2030", "2030-13-01", ""])
    expect(() => parseTime(text)).toThrow("ISO 8601");
});

test("check passes the example exchange", async () => {
  const { status, stdout, stderr } = await sobgp([
    "check",
    "--config",
    inRepository("examples/exchange/sobgp.yaml"),
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain("3 neighbors");
});

test("check finds faults in the files that the configuration names, and changes nothing", async () => {
  const { run, json, write, config, folder } = makeSite();
  expect(await json("check")).toMatchObject([
    { ok: true, certificates: { pending: 1 }, warnings: [expect.stringContaining("AS64513")] },
  ]);
  expect(await run("check --at 2200-01-01")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("anchor.pem: the trust anchor does not count"),
  });
  write("sobgp.yaml", { ...config, rpki: { vrpFiles: "gone.json" } });
  writeFileSync(join(folder, "certs.pem"), "nothing");
  const { status, stdout } = await run("check --json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).faults).toEqual([
    expect.stringContaining("certs.pem"),
    expect.stringContaining("gone.json"),
  ]);
  expect(existsSync(join(folder, "state"))).toBe(false);
});

test("verify heeds the relation, the time and a configured neighbor's lists", async () => {
  const { json } = makeSite({ neighbors: [{ address: "192.0.2.11", asn: 64511, allowedOrigins: [64511] }] });
  const reasons = async (options) => {
    const routes = await json(`verify -${options}`, {
      input: "10.1.0.0/16 64512 64501\n10.1.0.0/16 64511 64501\n",
    });
    return routes.map((route) => route.reasons);
  };
  expect(await reasons("")).toEqual([["sobgp-leak"], ["filter-origin-not-allowed"]]);
  expect(await reasons(" --relation provider")).toEqual([[], []]);
  expect(await reasons(" --at 2200-01-01")).toEqual([[], ["filter-origin-not-allowed"]]);
});

test("verify stops at a bad line, after the routes before it", async () => {
  const { status, stdout, stderr } = await makeSite().run("verify --json -", {
    input: "11.0.0.0/8 1 {2,3}\n\n10.1.2.3/16 1\n",
  });
  expect(jsonLines(stdout)).toMatchObject([{ asPath: [1, [2, 3]], accepted: false, reasons: ["as-set"] }]);
  expect(stderr).toBe(
    'sobgp: standard input:3: "10.1.2.3/16" has host bits set; did you mean 10.1.0.0/16?\n',
  );
  expect(status).toBe(2);
});

needing(["data"], () => {
  const cases = readdirSync(testData("vectors"), { recursive: true }).filter((name) =>
    name.endsWith("expected.jsonl"),
  );
  test.each(cases.map(dirname))("verify agrees with the cases in %s", async (name) => {
    const cwd = testData("vectors", name);
    const withSortedReasons = (text) =>
      jsonLines(text).map((route) => ({ ...route, reasons: route.reasons.sort() }));
    // In this process: starting one for each case would take ten times as long.
    const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    await verifyRoutes({
      config: join(cwd, "sobgp.yaml"),
      routes: join(cwd, "routes.txt"),
      relation: "client",
      json: true,
    });
    const stdout = write.mock.calls.map(([text]) => text).join("");
    expect(withSortedReasons(stdout)).toMatchObject(
      withSortedReasons(readFileSync(join(cwd, "expected.jsonl"), "utf8")),
    );
  });
});
