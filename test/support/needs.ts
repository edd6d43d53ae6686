import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { test } from "vitest";

const dataFolder = process.env.SOBGP_TEST_DATA;
const searchPath = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/sbin", "/usr/lib/frr"];

/** A path inside the optional folder of third-party test data. */
export const testData = (...parts) => resolve(dataFolder ?? "/nonexistent", ...parts);

export const findProgram = (name) => searchPath.map((folder) => join(folder, name)).find(existsSync);

/** Why tests with these needs cannot run here, or undefined. A need is "root", "linux", "data" or a program. */
function unmet(...needs) {
  for (const need of needs) {
    if (need === "root") {
      if (process.getuid?.() !== 0) return "needs root";
    } else if (need === "linux") {
      if (process.platform !== "linux") return "needs Linux";
    } else if (need === "data") {
      if (!existsSync(testData("vectors"))) return "needs the test data (SOBGP_TEST_DATA)";
    } else if (!findProgram(need)) return `needs ${need}`;
  }
  return undefined;
}

/**
 * Runs `define`, which declares tests and hooks, if the needs are met; otherwise leaves one skipped
 * test that says what is missing.
 */
export function needing(needs, define) {
  const reason = unmet(...needs);
  if (reason === undefined) define();
  else test(reason, (context) => context.skip(reason));
}
