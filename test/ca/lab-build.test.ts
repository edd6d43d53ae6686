import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadConfig } from "../../packages/speaker/src/config/load.ts";
import { scratchFolder } from "../support/cli.ts";
import { Folders } from "./folders.ts";
import { Judged } from "./judged.ts";

const page = readFileSync(new URL("../../docs/lab-file.md", import.meta.url), "utf8");
const [, example] = /```yaml\n(.*?)```/s.exec(page);

async function build(folders, description) {
  writeFileSync(folders.path("lab.yaml"), description);
  const { certificates, written, removed } = JSON.parse(await folders.run("lab build lab.yaml --json"));
  return {
    written,
    removed,
    certificates: certificates.map((row) => `${row.status} ${row.kind} of ${row.signer}`),
  };
}

test("the documented lab is valid, and each later build signs only what changed", async () => {
  const folders = new Folders(scratchFolder());
  const names = () => readdirSync(folders.path("build/pki"));
  const keys = () => names().map((name) => readdirSync(folders.path("build/pki", name, "keys")));
  const published = () => names().flatMap((name) => folders.published(`build/pki/${name}`));
  let description = example;
  const rebuild = async (from, to) => {
    expect(description).toContain(from);
    description = description.replace(from, to);
    const built = await build(folders, description);
    speaker.add(...published());
    expect(await build(folders, description)).toEqual({ certificates: [], written: [], removed: [] });
    return built;
  };

  await build(folders, description);
  const firstKeys = keys();
  const speaker = new Judged(folders.read("build/pki/rir/anchor.pem"), published());
  expect(speaker.originators("10.1.0.0/16")).toEqual({ 64501: 20 });
  expect(speaker.store.view.attachment(64501, 64510)).toBe("transit");
  expect(loadConfig(folders.path("build/isp/sobgp.yaml")).neighbors).toMatchObject([
    { asn: 64501, relation: "customer" },
    { asn: 64511, relation: "customer" },
  ]);

  expect(await rebuild("maxLength: 20", "maxLength: 24")).toMatchObject({
    certificates: ["issued prefix-policycert of 64501"],
    written: [],
  });
  expect(speaker.originators("10.1.0.0/16")).toEqual({ 64501: 24 });

  // The registry takes over the delegation from the provider.
  await rebuild("blocks: [10.0.0.0/12]", "blocks: []");
  expect(speaker.originators("10.2.0.0/16")).toEqual({});
  expect(speaker.originators("10.1.0.0/16")).toEqual({ 64501: 24 });
  await rebuild("blocks: []", "blocks: [10.0.0.0/12]");
  expect(speaker.originators("10.1.0.0/16")).toEqual({ 64501: 24 });

  expect(await rebuild("asn: 64511", "asn: 64511\n    certified: false\n    router: none")).toEqual({
    certificates: ["revoked entitycert of 64496", "issued as-policycert of 64496"],
    written: ["build/isp/sobgp.yaml"],
    removed: ["build/rogue/sobgp.yaml"],
  });

  await rebuild("registry: rir", "registry: rir\ndigest: sha256");
  const strict = new Judged(folders.read("build/pki/rir/anchor.pem"), published(), { allowSha1: false });
  expect(strict.originators("10.1.0.0/16")).toEqual({ 64501: 24 });
  expect(keys()).toEqual(firstKeys);
});

test.each([
  ["customers: [shop,", "customers: [shpo,", /lab\.yaml:15: .*no AS named "shpo"; did you mean "shop"/],
  ["asn: 64511", "asn: AS64501", /lab\.yaml:12: .*shop has that number too/],
  ["maxLength: 20", "maxLength: 12", /lab\.yaml:10: .*refuse every route/],
  ["maxLength: 20", "maxLenght: 20", /lab\.yaml:10: .*did you mean "maxLength"/],
  ["10.1.7.0/24", "10.1.7.1/24", /lab\.yaml:13: .*host bits/],
  ["provider: isp,", "provider: isp, peers: [rir, shop],", /lab\.yaml:15: .*a link is/],
  [
    "registry: rir",
    "registry: rir\nconfig: { sobgp: { unverifed: reject } }",
    /lab\.yaml:2: .*did you mean "unverified"/,
  ],
  ["10.1.7.0/24", "10.1.7.0/24, 10.1.7.0/24", /lab\.yaml:11: .*10\.1\.7\.0\/24 is already/],
  ["  rogue:", "  ../rogue:", /lab\.yaml:11: .*a name is/],
])("a fault at %s is reported with its line, before anything is written", async (from, to, message) => {
  const folders = new Folders(scratchFolder());
  await expect(build(folders, example.replace(from, to))).rejects.toThrow(message);
  expect(existsSync(folders.path("build"))).toBe(false);
});
