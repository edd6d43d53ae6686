// lmdb lets processes share a store, but two speakers would each number records as if they were alone.
// Its table of readers tells who else is there. That table rests on kernel locks, so neither
// `kill -9` nor a process id that is used again can leave a stale claim.
import { setTimeout } from "node:timers/promises";
import type { RootDatabase } from "lmdb";
import { ArchiveError } from "./archive-error.ts";

/** Long enough for a speaker that has just been stopped to go. */
const PATIENCE_MS = 1000;
const RETRY_MS = 50;

/** To lmdb, all the speakers in one process are one reader. */
const claimedHere = new Set<string>();

export function inUse(folder: string, pid?: number): ArchiveError {
  const user = pid === undefined ? "" : ` (process ${pid})`;
  return new ArchiveError(folder, `is in use by another speaker${user}; give each its own stateDir`);
}

/** Returns the function that gives the claim up. */
export function claimInProcess(folder: string): () => void {
  if (claimedHere.has(folder)) throw inUse(folder, process.pid);
  claimedHere.add(folder);
  return () => claimedHere.delete(folder);
}

/** The caller must have read something, so that it is in the table for the next one to find. */
export async function refuseOtherReaders(
  folder: string,
  root: RootDatabase,
  courierPid?: number,
): Promise<void> {
  for (let waited = 0; ; waited += RETRY_MS) {
    root.readerCheck();
    const pids = Array.from(root.readerList().matchAll(/^\s*(\d+)\s/gm), (match) => Number(match[1]));
    const other = pids.find((pid) => pid !== process.pid && pid !== courierPid);
    if (other === undefined) return;
    if (waited >= PATIENCE_MS) throw inUse(folder, other);
    await setTimeout(RETRY_MS);
  }
}
