import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sobgp, sobgpPath } from "../support/cli.ts";

export const LABS = ["exchange", "internet", "rpki"];
export const exampleFile = (lab, name) =>
  fileURLToPath(new URL(`../../examples/labs/${lab}/${name}`, import.meta.url));

/** A folder to work in, as a user would. When the test ends, whatever lab is up there is taken down. */
export function labFolder({ onTestFinished }, name = "lab") {
  const top = mkdtempSync(join(tmpdir(), "sobgp-lab-"));
  const folder = join(top, name);
  mkdirSync(folder);
  writeFileSync(join(top, "sobgp"), `#!/bin/sh\nexec "${process.execPath}" "${sobgpPath}" "$@"\n`, {
    mode: 0o755,
  });
  const options = { cwd: folder, env: { ...process.env, PATH: `${top}:${process.env.PATH}` } };
  let mayBeUp = false;
  onTestFinished(async () => {
    if (mayBeUp) await sobgp(["lab", "down"], options);
    rmSync(top, { recursive: true, force: true });
  });
  return {
    folder,
    copyExample: () => cpSync(exampleFile(name, "lab.yaml"), join(folder, "lab.yaml")),
    write(file, content) {
      mkdirSync(join(folder, file, ".."), { recursive: true });
      writeFileSync(
        join(folder, file),
        typeof content === "string" ? content : JSON.stringify(content, null, 1),
      );
    },
    /** Resolves to { status, stdout, stderr }. */
    shell(script) {
      mayBeUp ||= script.includes("lab up");
      return new Promise((resolve) => {
        const child = execFile("bash", ["-ec", script], options, (_error, stdout, stderr) =>
          resolve({ status: child.exitCode, stdout, stderr }),
        );
        child.stdin.end();
      });
    },
  };
}
