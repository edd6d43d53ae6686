import { lstatSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/cli.ts";
import { needing } from "../support/needs.ts";
import {
  copySources,
  expectDemoWithLookingGlass,
  INSTALL_TIMEOUT,
  plainEnvironment,
  shell,
} from "./installing.ts";

needing(["git"], () => {
  // npm races with itself here (see scripts/prepare.js), and on a rare run may lose.
  test("`npm install -g` of a git URL needs no flag", { timeout: INSTALL_TIMEOUT, retry: 1 }, async () => {
    const [repository, prefix] = [scratchFolder(), scratchFolder()];
    copySources(repository);
    const git = "git -c user.name=test -c user.email=test@example.net -c commit.gpgsign=false";
    await shell(`git init -q && git add . && ${git} commit -qm test`, repository);

    const env = { ...plainEnvironment(join(prefix, "bin")), npm_config_prefix: prefix };
    await shell(`npm install -g git+file://${repository}`, prefix, env);
    expect(lstatSync(join(prefix, "lib/node_modules/sobgp")).isDirectory()).toBe(true);
    await expectDemoWithLookingGlass(prefix, env);
  });
});
