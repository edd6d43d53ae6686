// What `sobgp lab build` writes for containerlab, as far as that shows without running it.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { containerlabWiring } from "../../packages/speaker/src/lab/containerlab/wiring.ts";
import { loadLab } from "../../packages/speaker/src/lab/load.ts";
import { SessionPasswords } from "../../packages/speaker/src/lab/passwords.ts";
import { needing, testData } from "../support/needs.ts";
import { exampleFile, LABS, labFolder } from "./lab-folder.ts";

const filesOf = (file) => containerlabWiring(loadLab(file)).files(new SessionPasswords("/nonexistent"));
const topologyOf = (file) => parse(filesOf(file).get("lab.clab.yml"));

/** A registry, a provider that sobgp runs, and its customer `edge`. */
const pair = (edge, { link = {}, isp = {}, ...top } = {}) => ({
  registry: "rir",
  ases: { rir: { asn: 64496 }, isp: { asn: 64510, ...isp }, edge: { asn: 64501, router: "bird", ...edge } },
  links: [{ provider: "isp", customers: ["edge"], ...link }],
  ...top,
});

needing(["data"], () => {
  test("topologies fit containerlab's schema", (context) => {
    const schema = JSON.parse(readFileSync(testData("data/containerlab/clab.schema.json"), "utf8"));
    const validate = new Ajv({ strict: false, unicodeRegExp: false, validateFormats: false }).compile(schema);
    const lab = labFolder(context, "_a lone router!");
    lab.write("lab.yaml", { registry: "a", ases: { a: { asn: 1, router: "frr" } } });
    for (const file of [...LABS.map((name) => exampleFile(name, "lab.yaml")), join(lab.folder, "lab.yaml")]) {
      const topology = topologyOf(file);
      validate(topology);
      expect(validate.errors, file).toBeNull();
      // containerlab would expand it as a variable.
      expect(JSON.stringify(topology)).not.toContain("$");
      Object.values(topology.topology.nodes)[0].exec = [];
      expect(validate(topology)).toBe(false);
    }
  });
});

test("FRR 10 is told not to expect the route server's AS in the path", () => {
  const lines = filesOf(exampleFile("exchange", "lab.yaml"))
    .get("frr/frr.conf")
    .match(/no neighbor .*/g);
  expect(lines).toEqual([
    "no neighbor 198.19.1.1 enforce-first-as",
    "no neighbor 2001:db8:ffff:1::1 enforce-first-as",
  ]);
});

test.for([
  [pair({}, { network: "loopback" }), /router: bird needs network: containerlab/],
  [pair({ config: { filters: "ixp" } }), /config: is for sobgp/],
  [pair({}, { isp: { lines: { router: "x" } } }), /lines: is for a stock router/],
  [pair({ rtr: "rir" }), /"rir" is not a neighbour that sobgp runs/],
  [pair({ rtr: "isp" }, { isp: { certified: false } }), /isp has no certificates or ROAs to serve/],
  [pair({ rtr: "isp", router: "frr" }), /rtr: needs router: bird/],
  [pair({ router: "openbgpd", announce: [{ prefix: "10.0.0.0/8", asPath: [1] }] }), /cannot forge a path/],
  [pair({ announce: [{ prefix: "10.0.0.0/8", nextHop: "192.0.2.1" }] }), /cannot be given a nextHop/],
  [pair({}, { link: { session: { password: 'a"b' } } }), /needs md5: true/],
  [pair({}, { links: [{ routeServer: "edge", clients: ["isp"] }] }), /cannot be the route server/],
  [pair({ roas: ["10.0.0.0/16-8"] }), /maximum length from 16 to 32/],
])("a description that cannot work is refused with its line: %#", ([description, message], context) => {
  const lab = labFolder(context);
  lab.write("lab.yaml", description);
  const build = () => filesOf(join(lab.folder, "lab.yaml"));
  expect(build).toThrow(message);
  expect(build).toThrow(/lab\.yaml:\d+: ases\./);
});

test("a second build changes only what the description changed, and no node is given a key", {
  timeout: 180_000,
}, async (context) => {
  const lab = labFolder(context);
  const build = async (edge, bogons) => {
    lab.write(
      "lab.yaml",
      pair({ certified: false, ...edge }, { link: { md5: true }, isp: { certified: false }, bogons }),
    );
    const { rpki, written, removed } = JSON.parse(
      (await lab.shell("sobgp lab build lab.yaml --json")).stdout,
    );
    return [
      ...rpki.map(({ action, name }) => `${action} ${name}`),
      ...written,
      ...removed.map((file) => `removed ${file}`),
    ];
  };
  await build({ roas: ["10.1.0.0/16"] }, ["10.128.0.0/9", "AS64505"]);
  expect(await build({ roas: ["10.1.0.0/16"] }, ["64505", "10.128.0.0/9"])).toEqual([]);
  expect(await build({ roas: ["10.1.0.0/16-20"], router: "openbgpd" }, [])).toEqual([
    "revoked bogons.boa",
    "issued AS64501-10-1-0-0-16-20.roa",
    "revoked AS64501-10-1-0-0-16-16.roa",
    "build/edge/bgpd.conf",
    "build/lab.clab.yml",
    "removed build/edge/bird.conf",
  ]);
  const scan = JSON.parse((await lab.shell("sobgp rpki scan --json --config build/isp/sobgp.yaml")).stdout);
  expect(scan).toMatchObject({ roas: [{ asn: 64501, maxLength: 20 }], boas: [], rejected: [] });

  const inBuild = (path) => join(lab.folder, "build", path);
  const secrets = readdirSync(inBuild("pki"), { recursive: true })
    .map((path) => join("pki", path))
    .filter(
      (path) =>
        statSync(inBuild(path)).isFile() &&
        /PRIVATE KEY|^\w{64}\n$/.test(readFileSync(inBuild(path), "latin1")),
    );
  expect(secrets).toHaveLength(4);
  for (const { binds } of Object.values(topologyOf(join(lab.folder, "lab.yaml")).topology.nodes)) {
    for (const bind of binds)
      expect(secrets.filter((path) => path.startsWith(bind.split(":")[0]))).toEqual([]);
  }
  for (const path of [...secrets, "edge/bgpd.conf"]) expect(statSync(inBuild(path)).mode & 0o077).toBe(0);
});
