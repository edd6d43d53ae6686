import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { readVrpFile } from "../../packages/speaker/src/rpki/vrp-file.ts";
import { scratchFolder, sobgp } from "../support/cli.ts";
import { needing, testData } from "../support/needs.ts";

const expectedVrps = (folder) =>
  readFileSync(join(folder, "expected-vrps.csv"), "utf8").trim().split(/\r?\n/).slice(1).sort();
const rowsOf = (roas) => roas.map(({ asn, prefix, maxLength }) => `AS${asn},${prefix},${maxLength}`).sort();

needing(["data"], () => {
  test("an independent lab repository gives its payloads, in a form that vrpFiles reads back", async () => {
    const lab = testData("vectors/rpki/lab");
    const { status, stdout } = await sobgp(["rpki", "scan", "--config", join(lab, "sobgp.yaml"), "--json"]);
    const { roas, rejected } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(rowsOf(roas)).toEqual(expectedVrps(lab));
    expect(rejected.map(({ uri }) => basename(uri))).toEqual(["revoked.roa", "revoked.boa"]);
    const file = join(scratchFolder(), "scan.json");
    writeFileSync(file, stdout);
    const { vrps, aspas, boas } = readVrpFile(file, { vrpFileBytes: 1e6, vrpsPerSource: 100 });
    expect([vrps.ipv4.count + vrps.ipv6.count, aspas.length]).toEqual([10, 3]);
    expect(boas.flatMap(({ asRanges }) => asRanges)).toContainEqual([4200000100, 4200000199]);
  });

  test("the RIPE NCC pilot tree gives its 782 VRPs", async () => {
    const pilot = testData("data/rpki-real/tree-ripe-pilot");
    const cwd = scratchFolder();
    execFileSync("tar", ["xzf", join(pilot, "repo.tar.gz")], { cwd });
    const rpki = { trustAnchors: [join(pilot, "ta.cer")], repository: "repo" };
    writeFileSync(join(cwd, "sobgp.yaml"), JSON.stringify({ asn: 64500, routerId: "192.0.2.1", rpki }));
    const { stdout } = await sobgp(["rpki", "scan", "--at", "2023-08-04T14:00:00Z", "--json"], { cwd });
    const { roas, rejected } = JSON.parse(stdout);
    expect(rowsOf(roas)).toEqual(expectedVrps(pilot));
    expect(rejected).toMatchObject([{ reason: "it is not in the repository" }]);
  });

  test("verify gives the lab's routes their expected verdicts", async () => {
    const cwd = testData("vectors/rpki/lab");
    const verdicts = (text) =>
      text
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line))
        .map(({ prefix, accepted, reasons }) => [prefix, accepted, reasons.sort()]);
    const { stdout } = await sobgp(["verify", "--json", "routes.txt"], { cwd });
    expect(verdicts(stdout)).toEqual(verdicts(readFileSync(join(cwd, "expected.jsonl"), "utf8")));
  });
});
