import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const sobgpPath = fileURLToPath(new URL("../../bin/sobgp.js", import.meta.url));

/** Runs the built command to its end. Resolves to { status, stdout, stderr } whatever the status. */
export function sobgp(args, { input = "", ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(
      process.execPath,
      [sobgpPath, ...args],
      { maxBuffer: 1 << 30, ...options },
      (_error, stdout, stderr) => resolve({ status: child.exitCode, stdout, stderr }),
    );
    // A command that exits without reading its input is no fault of the test's.
    child.stdin.on("error", () => {}).end(input);
  });
}

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sobgp-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
