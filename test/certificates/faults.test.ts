import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { validityListOf } from "@sobgp/sobgp-certs";
import { expect, onTestFinished, test } from "vitest";
import { Archive } from "../../packages/speaker/src/certificates/archive/archive.ts";
import { eventually } from "../support/member.ts";
import { needing } from "../support/needs.ts";
import { runLive } from "./live.ts";
import { idsOf } from "./security-member.ts";
import { holder, REGISTRY, stationFolder, world } from "./station.ts";

const one = holder(64511, "10.1.0.0/16");

test("after kill -9 in a flood, all that was passed on or acknowledged is back before any route", async () => {
  const key = world.key(64511);
  const many = Array.from({ length: 800 }, (_, index) => world.entitycert(REGISTRY, 70_000 + index, { key }));
  const folder = stationFolder();
  let speaker = await runLive({ folder });
  expect((await speaker.add([one.entitycert, one.policy])).status).toBe(0);
  const passedOn = new Set(idsOf(one.entitycert, one.policy));
  for (const start of [0, 400]) {
    const [source, witness] = await Promise.all([speaker.join(1), speaker.join(2)]);
    await eventually(() => witness.member.endOfRib.length > 0);
    expect(witness.ids()).toEqual(expect.arrayContaining([...passedOn]));
    const { child } = speaker;
    // The first bytes are those of the first batch, while the next is being written.
    witness.member.socket.once("data", () => child.kill("SIGKILL"));
    source.give(many.slice(start, start + 400));
    await Promise.all([speaker.exited, witness.member.closed()]);
    for (const id of witness.ids()) passedOn.add(id);
    speaker = await runLive({ folder });
  }
  const [origin, witness] = await Promise.all([speaker.join(1), speaker.join(2)]);
  origin.member.announce("10.1.0.0/16");
  await expect.poll(() => witness.member.prefixes()).toEqual(["10.1.0.0/16"]);
  expect(passedOn.size).toBeGreaterThan(2);
  expect(witness.ids()).toEqual(expect.arrayContaining([...passedOn]));
});

test("a store that is in use or damaged stops the start with one line", async () => {
  const speaker = await runLive({ files: [one.entitycert] });
  const store = join(speaker.folder, "state/certificate-store");
  await expect(Archive.open(store)).rejects.toThrow(
    `is in use by another speaker (process ${speaker.child.pid})`,
  );
  speaker.child.kill("SIGTERM");
  expect(await speaker.exited).toBe(0);
  writeFileSync(join(store, "data.mdb"), readFileSync(join(store, "data.mdb")).fill(0x41, 8192));
  const { status, stderr } = await speaker.command("run");
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^[^\n]*the certificate store \S+ is damaged \(.*\n$/),
  ]);
});

test("cert add says what became of each certificate, and adds nothing from a broken file", async () => {
  const speaker = await runLive();
  const forged = world.asPolicy(64511, { signingKey: world.key("forger") });
  const first = await speaker.add(one.policy);
  expect([first.status, first.stdout]).toEqual([
    0,
    expect.stringMatching(/PrefixPolicycert 1 of AS64511\s+pending\s+AS64511 has no valid/),
  ]);
  const second = await speaker.add([one.entitycert, one.policy, forged], "--json");
  const outcomes = second.stdout.trim().split("\n").map(JSON.parse);
  expect([second.status, ...outcomes.map(({ status, flooded }) => [status, flooded])]).toEqual([
    1,
    ["valid", true],
    ["valid", true],
    ["invalid", false],
  ]);
  const third = await speaker.add([one.policy, { ...forged, bytes: forged.bytes.subarray(0, 50) }]);
  expect([third.status, third.stdout, third.stderr]).toEqual([
    2,
    "",
    expect.stringMatching(/PEM block 2.*nothing was sent/s),
  ]);
});

test("lmdb is loaded only where soBGP is configured", { skip: process.platform !== "linux" }, async () => {
  const speakers = await Promise.all([runLive(), runLive({ sobgp: false, neighbors: [] })]);
  expect(
    speakers.map(({ child }) => /lmdb.*\.node/.test(readFileSync(`/proc/${child.pid}/maps`, "utf8"))),
  ).toEqual([true, false]);
});

needing(["root", "mount"], () => {
  /** Mounts a small file system as the state folder, and returns the ways to fill and to free it. */
  function smallDisk(folder) {
    const state = join(folder, "state");
    mkdirSync(state);
    execFileSync("mount", ["-t", "tmpfs", "-o", "size=2m,mode=700", "tmpfs", state]);
    onTestFinished(() => void execFileSync("umount", ["--lazy", state]));
    const ballast = join(state, "ballast");
    const room = () => statfsSync(state).bavail * statfsSync(state).bsize;
    return { fill: () => writeFileSync(ballast, Buffer.alloc(room())), free: () => rmSync(ballast) };
  }

  test("on a full disk routes go on and no certificate is taken; afterwards they are asked for", async () => {
    const folder = stationFolder([one.entitycert, one.policy]);
    const disk = smallDisk(folder);
    disk.fill();
    await expect(runLive({ folder })).rejects.toThrow("cannot be written: the disk is full");
    disk.free();
    const speaker = await runLive({ folder });
    const [origin, witness] = await Promise.all([speaker.join(1), speaker.join(2)]);
    disk.fill();

    const revocation = world.asPolicy(REGISTRY, {
      authcertValidity: validityListOf(1, 99, [one.grant.serial]),
    });
    origin.give(revocation);
    origin.member.announce("10.1.0.0/16");
    await expect.poll(() => witness.member.prefixes()).toEqual(["10.1.0.0/16"]);
    expect(await speaker.add(revocation)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("the disk is full"),
    });
    expect(speaker.logged("the disk is full")).toHaveLength(1);
    expect(witness.ids()).toEqual(idsOf(one.entitycert, one.policy));

    disk.free();
    await eventually(() => origin.tlvs("request").some(({ request }) => request.kind === "any"));
    origin.give(revocation);
    await expect.poll(() => witness.member.prefixes()).toEqual([]);

    disk.fill();
    speaker.child.kill("SIGKILL");
    await speaker.exited;
    await (await (await runLive({ folder })).join(2)).gets(revocation);
  });
});
