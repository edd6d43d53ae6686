// Bundles the four packages into dist/. Third-party code stays in node_modules.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { LIBRARIES, manifest, root, WORKSPACE } from "./layout.js";

const options = {
  absWorkingDir: root,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  sourcemap: true,
  alias: WORKSPACE,
  external: Object.keys(manifest.dependencies),
  logLevel: "warning",
};
const programs = {
  cli: "packages/speaker/src/cli/main.ts",
  worker: "packages/speaker/src/background/worker.ts",
};
const page = {
  absWorkingDir: join(root, "packages/speaker/src/http/page"),
  entryPoints: ["index.html", "icon.svg", "main.tsx", "style.css"],
  outdir: join(root, "dist/looking-glass"),
  loader: { ".html": "copy", ".svg": "copy" },
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome111", "firefox115", "safari16.4"],
  logLevel: "warning",
};

rmSync(join(root, "dist"), { recursive: true, force: true });
await Promise.all([
  build({ ...options, entryPoints: programs, outdir: "dist" }),
  // Apart, so that the libraries do not cut the command into more chunks.
  build({ ...options, entryPoints: LIBRARIES, outdir: "dist/lib" }),
  build(page),
]);
