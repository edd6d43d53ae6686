// npm runs this before it packs, and so also when it installs from a git URL.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { manifest, root } from "./layout.js";

const { env } = process;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";
// These would pass to each installer that we start. With `force`, pnpm fetches every platform's binaries.
for (const name of ["global", "location", "dry_run", "force"]) delete env[`npm_config_${name}`];

const hasTools = Object.keys(manifest.devDependencies).every((name) =>
  existsSync(join(root, "node_modules", name)),
);
await import(hasTools ? "./build.js" : "./setup.js");
await import("./declarations.js");
// From git this runs twice. The variable marks the first time, when npm is still installing in the clone.
if (isGlobal && !env._PACOTE_NO_PREPARE_) repairGlobalInstall();

/**
 * For a git URL, npm runs `npm install` in a temporary clone and lets it inherit `--global`. That
 * replaces the folder being installed, dependencies and all, with a link to the clone, which is
 * then deleted. So put the folder back before npm unpacks into it.
 */
function repairGlobalInstall() {
  const lib = process.platform === "win32" ? "" : "lib";
  const target = join(env.npm_config_global_prefix, lib, "node_modules", manifest.name);
  const isTemporary = /[\\/]git-clone\w+[\\/]?$/.test(root);
  if (!isTemporary || !existsSync(target) || !lstatSync(target).isSymbolicLink()) return;
  if (realpathSync(target) !== realpathSync(root)) return;
  unlinkSync(target);
  mkdirSync(target);
  copyFileSync(join(root, "package.json"), join(target, "package.json"));
  const options = ["--prefix", target, "--omit=dev", "--ignore-scripts", "--no-package-lock"];
  execFileSync(process.execPath, [env.npm_execpath, "install", ...options], { stdio: ["ignore", 2, 2] });
}
