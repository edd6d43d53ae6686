// When its newest header page is damaged, lmdb goes back one commit without a word. A file beside it
// holds the number of the last commit, so that this is noticed. It may lag, but is never ahead.
import { closeSync, constants, existsSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";

const FILE = "last-commit";
/** Always the same length, so that it is written in place and needs no room on a full disk. */
const DIGITS = 16;

export function readLastCommit(folder: string): number {
  const path = join(folder, FILE);
  return (existsSync(path) && Number(readFileSync(path, "latin1"))) || 0;
}

export function noteLastCommit(folder: string, commit: number): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(join(folder, FILE), constants.O_WRONLY | constants.O_CREAT);
    writeSync(descriptor, `${String(commit).padStart(DIGITS, "0")}\n`);
  } catch {
    // The commit itself is safe, and a number that lags does no harm.
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
