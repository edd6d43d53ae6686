import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/cli.ts";
import { withFolderLock } from "../src/files/folder-lock.ts";

async function countUnderLock(folder, times) {
  let counter = 0;
  const increment = async () => {
    const read = counter;
    await setImmediate();
    counter = read + 1;
  };
  await Promise.all(Array.from({ length: times }, () => withFolderLock(folder, increment)));
  return counter;
}

test("lets in one at a time, and leaves nothing behind", async () => {
  const folder = scratchFolder();
  expect(await countUnderLock(folder, 8)).toBe(8);
  expect(readdirSync(folder)).toEqual([]);
});

test("takes over from a process that died holding it", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, ".lock"));
  writeFileSync(join(folder, ".lock", `${spawnSync("true").pid}.00@${hostname()}`), "");
  expect(await countUnderLock(folder, 4)).toBe(4);
});

test("is released when the work fails", async () => {
  const folder = scratchFolder();
  await expect(withFolderLock(folder, () => Promise.reject(new Error("refused")))).rejects.toThrow("refused");
  expect(readdirSync(folder)).toEqual([]);
});
