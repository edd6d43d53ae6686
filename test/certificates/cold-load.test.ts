// Files with enough in them to be checked on threads of their own, and judged in stages.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { formatPrefix } from "@sobgp/bgp-wire";
import { afterEach, expect, test, vi } from "vitest";
import { eventually } from "../support/member.ts";
import { altered } from "./live.ts";
import { idsOf } from "./security-member.ts";
import { holder, REGISTRY, startStation, stationFolder, world, writePem } from "./station.ts";

const [sound, late, revoked, forger] = [1, 2, 3, 4].map((n) => holder(64510 + n, `10.${n}.0.0/16`));
const customer = world.entitycert(REGISTRY, 64515);
const forgedInside = world.authcert(REGISTRY, 64514, "10.4.0.0/16", { signingKey: world.key(64514) });
const second = world.prefixPolicy(64512, world.authcert(REGISTRY, 64512, "10.6.0.0/16"));
const forgeries = Array.from({ length: 5000 }, (_, index) => altered(forger.policy, -4, index));

/** Much comes before what it rests on, with the forgeries between. */
const files = [
  revoked.entitycert,
  revoked.policy,
  second,
  late.policy,
  world.prefixPolicy(64515, world.authcert(64511, 64515, "10.1.5.0/24")),
  world.asPolicy(64512, { transit: [64511] }),
  ...forgeries,
  world.prefixPolicy(64514, forgedInside),
  world.asPolicy(64511, { nonTransit: [64512], digest: "sha256" }),
  world.asPolicy(64514, { transit: [64511], signingKey: world.key(64511) }),
  sound.policy,
  ...[sound, late, forger].map(({ entitycert }) => entitycert),
  customer,
  world.asPolicy(REGISTRY, { crl: world.crl(REGISTRY, [revoked.entitycert.serial]) }),
];

function expectVerdicts({ service }) {
  const blocks = Array.from(service.blocks(), ({ prefix, originators }) => [
    formatPrefix(prefix),
    originators.map(({ asn }) => asn),
  ]);
  expect(Object.fromEntries(blocks)).toEqual({
    "10.1.0.0/16": [64511],
    "10.1.5.0/24": [64515],
    "10.2.0.0/16": [64512],
    "10.6.0.0/16": [64512],
  });
  const { view } = service;
  expect([
    view.attachment(64512, 64511),
    view.attachment(64511, 64512),
    view.attachment(64514, 64511),
  ]).toEqual(["transit", "non-transit", undefined]);
}

afterEach(() => vi.restoreAllMocks());

test.each([
  ["at a first start", () => startStation({ files })],
  [
    "on a reload",
    async () => {
      const station = await startStation();
      writePem(join(station.folder, "certs/all.pem"), files);
      await station.reload();
      return station;
    },
  ],
])("%s, forged and revoked ones are told from the rest, and the threads end", async (_name, load) => {
  const posted = vi.spyOn(Worker.prototype, "postMessage");
  const station = await load();
  expectVerdicts(station);
  expect(posted).toHaveBeenCalled();
  expect(station.logged("more slowly")).toEqual([]);
  await eventually(() => posted.mock.contexts.every(({ threadId }) => threadId === -1));
});

test("a thread that is lost changes no verdict", async () => {
  const posted = vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function () {
    this.terminate();
  });
  expectVerdicts(await startStation({ files }));
  expect(posted).toHaveBeenCalled();
});

test("a reload that is refused leaves no thread and no certificate behind", async () => {
  const station = await startStation();
  const posted = vi.spyOn(Worker.prototype, "postMessage");
  const unsigned = world.asPolicy(REGISTRY);
  const many = Array.from({ length: 20_000 }, (_, index) => altered(unsigned, -4, index));
  writePem(join(station.folder, "certs/all.pem"), [sound.entitycert, ...many]);
  const reloading = station.reload({ sobgp: { certificates: ["certs", "missing.pem"] } });
  await expect(reloading).rejects.toThrow("missing.pem");
  const batches = posted.mock.calls.length;
  await eventually(() => posted.mock.contexts.every(({ threadId }) => threadId === -1));
  expect([posted.mock.calls.length, station.says(sound.entitycert)]).toEqual([batches, "gone"]);
});

test("policies that replace each other across many others are flooded as if they lay side by side", async () => {
  const other = world.authcert(REGISTRY, 64512, "10.7.0.0/16");
  const [v1, v2, v3] = [[late.grant], [late.grant, other], [late.grant]].map((grants) =>
    world.prefixPolicy(64512, grants),
  );
  const customers = world.prefixPolicy(64515, world.authcert(64511, 64515, "10.1.5.0/24"));
  const providers = world.prefixPolicy(64511, sound.grant);
  const keys = [sound.entitycert, late.entitycert, customer];
  const flooded = async (between) => {
    const station = await startStation({
      files: [...keys, v1, v2, sound.policy, customers, ...between, v3, providers],
    });
    const neighbor = await station.join(1);
    await eventually(() => neighbor.member.endOfRib.length > 0);
    return neighbor.ids();
  };
  const sideBySide = await flooded([]);
  expect(sideBySide).toContain(idsOf(v3)[0]);
  expect(await flooded(forgeries)).toEqual(sideBySide);
});

test("certificates in files of DER outlast the reading of the next file", async () => {
  const folder = stationFolder();
  for (const [index, { bytes }] of [sound.entitycert, sound.policy, late.entitycert, late.policy].entries())
    writeFileSync(join(folder, `certs/${index}.der`), bytes);
  const station = await startStation({ folder });
  expect(["10.1.0.0/16", "10.2.0.0/16"].map(station.authorizes)).toEqual([true, true]);
});
