// Installs the workspace if the lockfile has changed, then builds. Needs only Node and npm.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const read = (path) => (existsSync(new URL(path, root)) ? readFileSync(new URL(path, root), "utf8") : "");

if (read("pnpm-lock.yaml") !== read("node_modules/.pnpm/lock.yaml")) {
  const { packageManager } = JSON.parse(read("package.json"));
  // Without scripts, since our own `prepare` may be what has called this.
  execFileSync("npx", ["--yes", packageManager, "install", "--frozen-lockfile", "--ignore-scripts"], {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
  });
}
await import("./build.js");
