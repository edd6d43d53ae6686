// Bundles the benchmark, and runs it in a network namespace of its own.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const outdir = `${root}node_modules/.cache/sobgp-bench`;
await build({
  absWorkingDir: root,
  entryPoints: ["bench/main.ts", "bench/exchange/canary.ts", "bench/servers/stall-probe.ts"],
  entryNames: "[name]",
  outExtension: { ".js": ".mjs" },
  outdir,
  bundle: true,
  format: "esm",
  platform: "node",
  external: Object.keys(JSON.parse(readFileSync(`${root}package.json`, "utf8")).dependencies),
  logLevel: "warning",
});

const namespaces = process.getuid?.() === 0 ? ["--net"] : ["--net", "--map-root-user"];
const command = [
  process.execPath,
  "--max-old-space-size=8192",
  `${outdir}/main.mjs`,
  ...process.argv.slice(2),
];
const { status, error } = spawnSync("unshare", [...namespaces, ...command], {
  stdio: "inherit",
  env: { ...process.env, SOBGP_ROOT: root, PATH: `${process.env.PATH}:/usr/sbin:/sbin:/usr/lib/frr` },
});
if (error) console.error(`the benchmark needs Linux, with unshare and iproute2: ${error.message}`);
process.exitCode = status ?? 1;
