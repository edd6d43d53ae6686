// One command at a time in a folder, with no lock left in the way after a crash.
//
// The lock is a folder holding one file that is named for its owner. It is taken by renaming a
// ready-made folder into place, which works only while the place is absent or empty. A dead owner
// is removed by name, so two commands that find it at once cannot remove each other's lock.
import { randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

const PATIENCE_MS = 60_000;
const RETRY_MS = 25;

class FolderBusyError extends Error {
  override name = "FolderBusyError";
}

export async function withFolderLock<T>(folder: string, work: () => T | Promise<T>): Promise<T> {
  const lock = join(folder, ".lock");
  const owner = `${process.pid}.${randomBytes(6).toString("hex")}@${hostname()}`;
  const deadline = performance.now() + PATIENCE_MS;
  while (!tryToTake(lock, owner)) {
    const holders = removeDeadOwners(lock);
    if (holders.length > 0 && performance.now() > deadline) {
      const { pid, host } = parseOwner(holders[0]);
      throw new FolderBusyError(
        `${folder} is in use by process ${pid} on ${host}; if it is gone, remove ${lock}`,
      );
    }
    await setTimeout(RETRY_MS);
  }
  try {
    return await work();
  } finally {
    rmSync(join(lock, owner), { force: true });
    unlessContended(() => rmdirSync(lock));
  }
}

function tryToTake(lock: string, owner: string): boolean {
  const ready = `${lock}.${owner}`;
  mkdirSync(ready);
  try {
    writeFileSync(join(ready, owner), "");
    return unlessContended(() => renameSync(ready, lock));
  } finally {
    rmSync(ready, { recursive: true, force: true });
  }
}

/** Returns the owners that are left. One on another machine is presumed alive. */
function removeDeadOwners(lock: string): string[] {
  const alive: string[] = [];
  unlessContended(() => {
    for (const owner of readdirSync(lock)) {
      const { pid, host } = parseOwner(owner);
      if (host !== hostname() || isRunning(pid)) alive.push(owner);
      else rmSync(join(lock, owner), { force: true });
    }
  });
  return alive;
}

function parseOwner(owner: string): { pid: number; host: string } {
  return { pid: Number.parseInt(owner, 10), host: owner.slice(owner.indexOf("@") + 1) };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** False if another command took or released the lock first. */
function unlessContended(step: () => void): boolean {
  try {
    step();
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOTEMPTY" || code === "EEXIST" || code === "ENOENT") return false;
    throw error;
  }
}
