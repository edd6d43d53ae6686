// `sobgp run` on loopback, for scripted members to join.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";
import { scratchFolder, sobgp, sobgpPath } from "./cli.ts";
import { eventually, Member } from "./member.ts";

/** Member N is AS 64500 + N, at 127.0.0.N. */
const identityOf = (number) => ({ address: `127.0.0.${number}`, asn: 64500 + number });

/** The speaker's entry for member N. */
export const client = (number, settings = {}) => ({ ...identityOf(number), passive: true, ...settings });

/** Runs it as AS 64500 on a free port, until the test ends. `config` is laid over that. */
export async function runSpeaker(config, { folder = scratchFolder(), nodeOptions = [] } = {}) {
  const file = join(folder, "sobgp.yaml");
  const configure = (settings) =>
    writeFileSync(
      file,
      JSON.stringify({ asn: 64500, routerId: "192.0.2.1", listen: ["127.0.0.1:0"], ...settings }),
    );
  configure(config);
  const child = spawn(process.execPath, [...nodeOptions, sobgpPath, "run", "--config", file], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "close").then(([status, signal]) => status ?? signal);
  onTestFinished(async ({ task }) => {
    if (task.result?.state === "fail") console.error(lines.slice(-40).join("\n"));
    child.kill("SIGKILL");
    await exited;
  });
  const lines = [];
  createInterface({ input: child.stderr }).on("line", (line) => lines.push(line));
  /** The log entries whose message has this in it. */
  const logged = (text) =>
    lines
      .flatMap((line) => (line.startsWith("{") ? JSON.parse(line) : []))
      .filter(({ msg }) => msg.includes(text));

  const started = eventually(() => logged("started").length || child.exitCode !== null, "the start");
  if ((await started) === true) throw new Error(`exited with ${await exited}:\n${lines.join("\n")}`);
  const port = logged("listening on")[0]?.port;
  return {
    child,
    exited,
    file,
    port,
    lines,
    logged,
    configure,
    command: (...args) => sobgp([...args, "--config", file]),
    join: (number, options = {}) => Member.join(port, { ...identityOf(number), ...options }),
  };
}
