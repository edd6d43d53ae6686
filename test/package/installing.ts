// Installing and using the package as someone would who has only Node and npm.
import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const INSTALL_TIMEOUT = 600_000;

/** Without what `npm test` has added, which points into the checkout. `folders` go first in PATH. */
export function plainEnvironment(...folders) {
  const ours = /^(npm_(package_|lifecycle_|config_(local_|global_)?prefix)|NODE_PATH|NODE_ENV|INIT_CWD)/;
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules/.bin"));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ours.test(name))),
    npm_config_prefer_offline: "true",
    PATH: [...folders, ...path].join(delimiter),
  };
}

export async function shell(script, cwd, env = plainEnvironment()) {
  try {
    return (await promisify(execFile)("bash", ["-ec", script], { cwd, env, maxBuffer: 1 << 26 })).stdout;
  } catch (error) {
    throw new Error(`${script}\n${error.stdout}${error.stderr?.slice(-4000)}`);
  }
}

/** Copies the files that a commit made now would hold. */
export function copySources(to, isWanted = () => true) {
  const list = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: root,
  });
  for (const file of String(list).split("\0")) {
    if (file && existsSync(join(root, file)) && isWanted(file)) cpSync(join(root, file), join(to, file));
  }
}

/** Runs a command until the test ends. */
export function start([command, ...args], options) {
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  const exited = once(child, "close").then(([status]) => status);
  let log = "";
  child.stderr.on("data", (chunk) => {
    log += chunk;
  });
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") console.error(log);
    child.kill("SIGTERM");
    await exited;
  });
  return { child, exited, log: () => log };
}

/** The demo reaches its end only if every outcome was the expected one. */
export async function expectDemoWithLookingGlass(cwd, env) {
  const demo = start(["sobgp", "demo", "--keep", "--port", "0", "--json"], { cwd, env });
  let last = {};
  for await (const line of createInterface(demo.child.stdout)) {
    last = JSON.parse(line);
    if (last.scene === "end") break;
  }
  expect(last.scene, demo.log()).toBe("end");

  const page = await (await fetch(last.lookingGlass)).text();
  const assets = Array.from(page.matchAll(/(?:src|href)="([^"]+\.(?:js|css|svg))"/g), ([, path]) => path);
  expect(assets.length).toBeGreaterThan(1);
  for (const path of assets) expect((await fetch(new URL(path, last.lookingGlass))).status, path).toBe(200);
  expect(await (await fetch(new URL("metrics", last.lookingGlass))).text()).toMatch(/^sobgp_/m);
  demo.child.kill("SIGINT");
  expect(await demo.exited).toBe(0);
}
