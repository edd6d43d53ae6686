// Bundles the fuzzers, and runs them in a heap so small that a parser which hoards memory dies of it.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));
const outfile = `${root}node_modules/.cache/sobgp-fuzz/main.mjs`;
await build({
  absWorkingDir: root,
  entryPoints: ["test/fuzz/main.ts"],
  outfile,
  bundle: true,
  format: "esm",
  platform: "node",
  external: Object.keys(JSON.parse(readFileSync(`${root}package.json`, "utf8")).dependencies),
  logLevel: "warning",
});

const command = ["--max-old-space-size=192", outfile, ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, command, { stdio: "inherit" }).status ?? 1;
