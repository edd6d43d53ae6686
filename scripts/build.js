// Bundles the four packages into dist/. Third-party code stays in node_modules.
import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

rmSync(`${root}dist`, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: {
    cli: "packages/speaker/src/cli/main.ts",
    "rpki-worker": "packages/speaker/src/rpki/worker.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  sourcemap: true,
  external: Object.keys(dependencies),
  logLevel: "warning",
});
await build({
  absWorkingDir: `${root}packages/speaker/src/http/page`,
  entryPoints: ["index.html", "icon.svg", "main.tsx", "style.css"],
  outdir: `${root}dist/looking-glass`,
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome111", "firefox115", "safari16.4"],
  logLevel: "warning",
});
