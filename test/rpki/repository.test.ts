import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parsePrefix } from "@sobgp/bgp-wire";
import { describe, expect, test, vi } from "vitest";
import { Mirror } from "../../packages/speaker/src/rpki/repository/mirror.ts";
import { scanFolder } from "../../packages/speaker/src/rpki/repository/scan-folder.ts";
import { repositorySettings } from "../../packages/speaker/src/rpki/repository/settings.ts";
import { scratchFolder } from "../support/cli.ts";
import { needing } from "../support/needs.ts";
import { daemon, freePort, playing } from "./caches.ts";
import { labAnchor } from "./lab.ts";
import { configOf, startService } from "./service.ts";

vi.mock("../../packages/speaker/src/files/key-file.ts", async (original) =>
  (await import("./key-pool.ts")).withPooledKeys(original),
);

const DAY = 86_400_000;
const scan = (settings, at = Date.now()) => scanFolder(repositorySettings(configOf(settings)), at);

test("a fault at one publication point costs only what is under it", async () => {
  const { ta, root, rpki } = await labAnchor();
  const member = await ta.child("member", ["10.1.0.0/16"]);
  await Promise.all([ta.roa(64500, "10.0.0.0/16"), member.roa(64501, "10.1.0.0/16")]);
  await Promise.all([ta.publish(), member.publish()]);
  const outcome = (damage) => {
    const repository = join(scratchFolder(), "repo");
    cpSync(rpki.repository, repository, { recursive: true });
    const point = join(repository, "rpki.example.net/repo/ta/member");
    damage(join(point, "AS64501-10-1-0-0-16.roa"), point);
    const { payloads, rejected } = scan({ rpki: { ...rpki, repository } });
    return [payloads.vrps.ipv4.count, ...rejected.map(({ reason }) => reason)];
  };
  const costsOne = (reason) => [1, expect.stringContaining(reason)];
  expect(outcome((_, point) => writeFileSync(join(point, "unlisted.roa"), "junk"))).toEqual([2]);
  expect(outcome((_, point) => rmSync(point, { recursive: true }))).toEqual(
    costsOne("not in the repository"),
  );
  expect(outcome((roa) => rmSync(roa))).toEqual(costsOne(".roa: it is not in the repository"));
  expect(outcome((roa) => appendFileSync(roa, "x"))).toEqual(
    costsOne("differs from the file on the manifest"),
  );
  const replaceWithPipe = (roa) => {
    rmSync(roa);
    execFileSync("mkfifo", [roa]);
  };
  expect(outcome(replaceWithPipe)).toEqual(costsOne("not a plain file"));
  const moveOutside = (_, point) => {
    cpSync(point, join(root, "outside"), { recursive: true });
    rmSync(point, { recursive: true });
    symlinkSync(join(root, "outside"), point);
  };
  expect(outcome(moveOutside)).toEqual(costsOne("a link leads out of the repository"));

  expect(scan({ rpki }, Date.now() + 6 * DAY).rejected).toMatchObject([
    { reason: expect.stringContaining("expired") },
  ]);
  expect(scan({ rpki }, Date.now() + 11 * DAY).badAnchors).toHaveLength(1);
  expect(scan({ rpki }).payloads.vrps.ipv4.expiries[0] * 1000).toBeLessThan(Date.now() + 5 * DAY);
});

test.each([
  "rsync://host/../secret",
  "rsync://../secret",
  "rsync://host/module/../../../secret",
  "rsync:///secret",
  "rsync://host//secret",
  "rsync://host/..\\..\\secret",
  "rsync://host/a\0b",
  "file:///secret",
])("%j is not followed", (uri) => {
  const mirror = new Mirror(scratchFolder(), 100, () => {});
  expect(() => mirror.read(uri)).toThrow("malformed, or leads out of the repository");
});

test("the service rescans on reload and on its timer, and keeps its data if the folder goes", async () => {
  const { ta, rpki } = await labAnchor();
  await ta.publish();
  const { service, validity, reload, changes } = await startService({ rpki });
  await ta.boa("10.9.0.0/16");
  await ta.publish();
  await reload({ rpki: { ...rpki, rescan: 1 } });
  expect(service.view.boasCovering(parsePrefix("10.9.1.0/24"))).toMatchObject([
    { source: "repository", object: "rsync://rpki.example.net/repo/ta/bogons.boa" },
  ]);
  await ta.roa(64501, "10.1.0.0/16");
  await ta.publish();
  await expect.poll(() => changes).toEqual([["10.9.0.0/16"], ["10.1.0.0/16"]]);
  renameSync(rpki.repository, `${rpki.repository}.gone`);
  await expect.poll(() => service.status()[0].problem).toContain("no such file");
  expect(validity("10.1.0.0/16", 64501)).toBe("valid");
});

describe("with an rsync daemon", () =>
  needing(["rsync"], () => {
    test("an empty mirror is filled and kept up, from listed hosts only", async () => {
      const port = await freePort();
      const host = `127.0.0.1:${port}`;
      const unlisted = await playing();
      const { ta, root, rpki } = await labAnchor(`rsync://${host}/repo/ta/`);
      await ta.child("elsewhere", ["10.2.0.0/16"], `rsync://${unlisted.address}/repo/`);
      await ta.roa(64501, "10.1.0.0/16");
      await ta.publish();
      const served = join(rpki.repository, host, "repo");
      symlinkSync(join(root, "ta/ca.key"), join(served, "link.cer"));
      const user = process.getuid() === 0 ? "uid = 0\n" : "";
      const file = join(root, "rsyncd.conf");
      writeFileSync(
        file,
        `use chroot = no\nlog file = ${root}/rsyncd.log\n${user}[repo]\npath = ${served}\n`,
      );
      const stop = daemon("rsync", [
        "--daemon",
        "--no-detach",
        "--address=127.0.0.1",
        `--port=${port}`,
        `--config=${file}`,
      ]);

      const repository = join(root, "mirror");
      const { service, validity } = await startService({
        rpki: { ...rpki, repository, rsyncHosts: [host], rescan: 1 },
      });
      await expect.poll(() => validity("10.1.0.0/16", 64501)).toBe("valid");
      expect(existsSync(join(repository, host, "repo/link.cer"))).toBe(false);
      await ta.roa(64502, "10.1.0.0/16");
      await ta.publish();
      await expect.poll(() => validity("10.1.0.0/16", 64502)).toBe("valid");
      await stop();
      await expect.poll(() => service.status()[0].problem).toContain(`cannot fetch rsync://${host}/repo/`);
      expect(service.status()).toMatchObject([{ vrps: 2, rejected: 1 }]);
      expect(unlisted.connections()).toBe(0);
    });
  }));
