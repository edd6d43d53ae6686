// Bundles the four packages into dist/.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { LIBRARIES, manifest, root, WORKSPACE } from "./layout.js";
import { noticesFor } from "./notices.js";

/** Every start needs these, and finding their hundreds of files took a third of it. The rest stay in node_modules. */
const BUILT_IN = ["@noble/hashes", "ip-address", "yaml", "yargs", "zod"];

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
  ...options,
  entryPoints: {
    cli: "packages/speaker/src/cli/main.ts",
    worker: "packages/speaker/src/background/worker.ts",
    verifier: "packages/speaker/src/certificates/newcomers/verifier-main.ts",
    courier: "packages/speaker/src/certificates/archive/courier-main.ts",
  },
  outdir: "dist",
  external: options.external.filter((name) => !BUILT_IN.includes(name)),
  // yaml is CommonJS, and requires modules of Node's.
  banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
  // Node compiles a short text sooner. The names stay, for stack traces and profiles.
  minifyWhitespace: true,
  lineLimit: 120,
  metafile: true,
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
const [{ metafile }] = await Promise.all([
  build(programs),
  // Apart, so that the libraries do not cut the command into more chunks.
  build({ ...options, entryPoints: LIBRARIES, outdir: "dist/lib" }),
  build(page),
]);
writeFileSync(join(root, "dist/THIRD-PARTY-NOTICES.txt"), noticesFor(metafile));
