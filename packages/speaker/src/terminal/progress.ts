// One line on standard error that is written over, and only on a terminal.
import { printable } from "./escape.ts";

const INTERVAL_MS = 200;
const ERASE_LINE = "\r\x1b[K";

let shown = false;
let shownAt = performance.now();

/** Cheap enough to call for each batch: `describe` runs only a few times a second. */
export function showProgress(describe: () => string): void {
  if (!process.stderr.isTTY || performance.now() - shownAt < INTERVAL_MS) return;
  process.stderr.write(ERASE_LINE + printable(describe()).slice(0, (process.stderr.columns || 80) - 1));
  shown = true;
  shownAt = performance.now();
}

export function clearProgress(): void {
  if (shown) process.stderr.write(ERASE_LINE);
  shown = false;
}
