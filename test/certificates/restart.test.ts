// A store that is large enough to be refilled in groups, and to have a checkpoint.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parsePrefix } from "@sobgp/bgp-wire";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { Holdings } from "../../packages/speaker/src/certificates/holdings.ts";
import { MIN_CHECKPOINTED } from "../../packages/speaker/src/certificates/restart/checkpoint.ts";
import { eventually } from "../support/member.ts";
import { altered, runLive } from "./live.ts";
import { idsOf } from "./security-member.ts";
import { anchor, holder, REGISTRY, startStation, stationFolder, world, writePem } from "./station.ts";

const one = holder(64511, "10.1.0.0/16");
const two = holder(64512, "10.2.0.0/16");
const three = holder(64513, "10.3.0.0/16");
const revocation = world.asPolicy(REGISTRY, { crl: world.crl(REGISTRY, [two.entitycert.serial]) });
/** They count for nothing, but are kept, as all is that comes from a file. */
const unsigned = world.asPolicy(70_000);
const ballast = Array.from({ length: MIN_CHECKPOINTED }, (_, index) => altered(unsigned, -4, index));
const files = [one.entitycert, one.policy, two.entitycert, two.policy, ...ballast];

const checkpointIn = (folder) => join(folder, "state/certificate-store/checkpoint");
const usedCheckpoint = ({ logged }) => logged("by the checkpoint").length > 0;
const authorized = (station) => [1, 2, 3].filter((number) => station.authorizes(`10.${number}.0.0/16`));

async function usedFolder({ more = [], added = [] } = {}) {
  const folder = stationFolder([...files, ...more]);
  const station = await startStation({ folder });
  await station.add(added);
  await station.stop();
  return folder;
}

/** The refilling waits until the result is called. With an error, it then fails. */
function holdRefill() {
  let release = (_error?) => {};
  const released = new Promise((resolve, reject) => {
    release = (error) => (error ? reject(error) : resolve());
  });
  const { settleQuietly } = Holdings.prototype;
  vi.spyOn(Holdings.prototype, "settleQuietly").mockImplementation(async function () {
    await released;
    await settleQuietly.call(this);
  });
  return release;
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

test("the checkpoint judges routes at once, while soBGP neighbours wait for the store", async () => {
  const folder = await usedFolder({ added: revocation });
  const release = holdRefill();
  const station = await startStation({ folder, waitsForStore: false });
  onTestFinished(() => release());
  const counts = station.service.status();
  expect([usedCheckpoint(station), authorized(station)]).toEqual([true, [1]]);
  expect(Array.from(station.service.blocks(), ({ prefix }) => prefix)).toEqual([parsePrefix("10.1.0.0/16")]);

  const [gone, waiting] = await Promise.all([station.connect(1), station.connect(2)]);
  gone.member.socket.destroy();
  waiting.sendTlvs({ type: "option-request", codes: [1] }, { type: "option-ack" });
  expect(waiting.tlvs("option-request")).toEqual([]);
  release();
  await station.service.refilled;
  expect(station.service.status()).toEqual(counts);
  expect(station.changes.at(0).blocks).toEqual(["0.0.0.0/0", "::/0"].map(parsePrefix));
  await eventually(() => waiting.member.endOfRib.length > 0);
  expect(waiting.ids().sort()).toEqual(idsOf(one.entitycert, one.policy, revocation).sort());

  await station.add([three.entitycert, three.policy]);
  expect(authorized(station)).toEqual([1, 3]);
});

describe("the checkpoint is not believed", () => {
  const harm = (file) => writeFileSync(file, readFileSync(file).fill(0xff, readFileSync(file).length - 2));
  test.each([
    ["with another file", (folder) => writePem(join(folder, "certs/more.pem"), revocation), {}, [1]],
    ["with other settings", () => {}, { sobgp: { addressAuthorities: [64497] } }, []],
    ["with another anchor", (folder) => writePem(join(folder, "anchor.pem"), world.anchor(64497)), {}, []],
    [
      "with a CRL beside the anchor",
      (folder) => writePem(join(folder, "anchor.pem"), [anchor, revocation.crl]),
      {},
      [1],
    ],
    ["if it is damaged", (folder) => harm(checkpointIn(folder)), {}, [1, 2]],
  ])("%s", async (_name, change, settings, expected) => {
    const folder = await usedFolder();
    change(folder);
    const station = await startStation({ folder, waitsForStore: false, ...settings });
    expect([usedCheckpoint(station), authorized(station)]).toEqual([false, expected]);
  });

  test("once the store has been written to", async () => {
    const folder = await usedFolder();
    const earlier = readFileSync(checkpointIn(folder));
    const station = await startStation({ folder });
    await station.add(revocation);
    await station.stop();
    writeFileSync(checkpointIn(folder), earlier);
    const next = await startStation({ folder, waitsForStore: false });
    expect([usedCheckpoint(next), authorized(next)]).toEqual([false, [1]]);
  });

  test.each([
    ["long before", 3600, true, [1, 2, 3]],
    ["just before", 10, false, [1, 2, 3]],
    ["after", -10, false, [1, 2]],
  ])("near or past an expiry: %s it", async (_name, secondsLeft, isUsed, expected) => {
    const notAfter = Math.floor(Date.now() / 1000) * 1000 + 86_400_000;
    const folder = await usedFolder({
      more: [world.entitycert(REGISTRY, 64513, { notAfter }), three.policy],
    });
    vi.useFakeTimers({ toFake: ["Date"], now: notAfter - secondsLeft * 1000 });
    const station = await startStation({ folder, waitsForStore: false });
    expect([usedCheckpoint(station), authorized(station)]).toEqual([isUsed, expected]);
  });
});

test("a damaged store stops the start, although its checkpoint is sound", async () => {
  const folder = await usedFolder();
  const file = join(folder, "state/certificate-store/data.mdb");
  const data = readFileSync(file);
  const { signature } = one.policy;
  for (let at = data.indexOf(signature); at >= 0; at = data.indexOf(signature, at)) data[at] ^= 1;
  writeFileSync(file, data);
  await expect(startStation({ folder, waitsForStore: false })).rejects.toThrow("a record fails its checksum");
});

test("a refill that fails is reported to all who wait, and one that is stopped loses nothing", async () => {
  const folder = await usedFolder({ added: [three.entitycert, three.policy] });
  const fail = holdRefill();
  const failing = await startStation({ folder, waitsForStore: false });
  const adding = failing.add(revocation);
  fail(new Error("out of luck"));
  await expect(adding).rejects.toThrow("out of luck");
  await expect(failing.service.refilled).rejects.toThrow("out of luck");
  await failing.stop();
  vi.restoreAllMocks();

  const stopped = await startStation({ folder, waitsForStore: false });
  await stopped.stop();
  expect(stopped.logged("certificates loaded")).toEqual([]);
  rmSync(checkpointIn(folder));
  expect(authorized(await startStation({ folder }))).toEqual([1, 2, 3]);
});

test("a file that is always skipped does not spoil the checkpoint", async () => {
  const folder = stationFolder(files);
  writeFileSync(join(folder, "certs/broken.gz"), Buffer.of(0x1f, 0x8b, 8, 0));
  await (await startStation({ folder })).stop();
  expect(usedCheckpoint(await startStation({ folder }))).toBe(true);
});

test.each([
  ["SIGHUP", "whole"],
  ["SIGKILL", expect.stringMatching(/cannot be read: the process that reads it was ended by SIGKILL$/)],
])("%s to the process that reads the store is not taken for damage", async (signal, outcome) => {
  const folder = await usedFolder();
  const release = holdRefill();
  const { service } = await startStation({ folder, waitsForStore: false });
  const children = execFileSync("ps", ["-o", "pid=,args=", "-ww", "--ppid", `${process.pid}`], {
    encoding: "utf8",
  });
  process.kill(
    Number.parseInt(
      children.split("\n").find((line) => line.includes(folder)),
      10,
    ),
    signal,
  );
  release();
  expect(
    await service.refilled.then(
      () => "whole",
      ({ message }) => message,
    ),
  ).toEqual(outcome);
});

test("an ASPolicycert is still sent after the policies that were stored long after it", async () => {
  const folder = stationFolder([revocation, ...files.toReversed()]);
  await (await startStation({ folder })).stop();
  const key = world.key(64511);
  const fillers = Array.from({ length: 300 }, (_, index) =>
    world.entitycert(REGISTRY, 80_000 + index, { key }),
  );
  const station = await startStation({ folder });
  await station.add([...fillers, three.entitycert, three.policy]);
  await station.stop();
  const neighbor = await (await startStation({ folder })).join(1);
  await eventually(() => neighbor.member.endOfRib.length > 0);
  expect(neighbor.ids().slice(-2)).toEqual(idsOf(three.policy, revocation));
});

test("what was stored before its signer, or is still without one, comes back as it was", async () => {
  const settings = { limits: { pendingPerNeighbor: 400 } };
  const key = world.key(64511);
  const subjects = Array.from({ length: 300 }, (_, index) =>
    world.entitycert(64511, 80_000 + index, { key }),
  );
  const issuer = world.entitycert(REGISTRY, 64511, { ca: true });
  const folder = stationFolder();
  const first = await startStation({ folder, ...settings });
  (await first.join(1)).give([two.policy, ...subjects, issuer]);
  await eventually(() => first.says(issuer) === "valid");
  await first.stop();
  const next = await startStation({ folder, limits: { pendingPerNeighbor: 10 } });
  expect(new Set(subjects.map(next.says))).toEqual(new Set(["valid"]));
  expect([next.says(two.policy), existsSync(checkpointIn(folder))]).toEqual(["unknown-signer", false]);
});

test("`sobgp run` passes routes on after a restart, and after kill -9 with a revocation just taken", async () => {
  const folder = stationFolder(files);
  const expectPassed = async (speaker, expected) => {
    const [first, second, witness] = await Promise.all([1, 2, 3].map((number) => speaker.join(number)));
    second.member.announce("10.2.0.0/16");
    first.member.announce("10.1.0.0/16");
    await expect
      .poll(async () => (await speaker.command("explain", "10.2.0.0/16")).stdout)
      .toMatch("127.0.0.12");
    await expect.poll(() => witness.member.prefixes()).toEqual(expected);
  };
  const end = async ({ child, exited }, signal) => child.kill(signal) && (await exited);
  expect(await end(await runLive({ folder }), "SIGTERM")).toBe(0);
  const restarted = await runLive({ folder });
  await expectPassed(restarted, ["10.1.0.0/16", "10.2.0.0/16"]);
  expect((await restarted.add(revocation)).status).toBe(0);
  await end(restarted, "SIGKILL");
  const recovered = await runLive({ folder });
  await expectPassed(recovered, ["10.1.0.0/16"]);
  expect([restarted, recovered].map(usedCheckpoint)).toEqual([true, false]);
});
