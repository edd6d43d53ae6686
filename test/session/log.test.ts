// A log that cannot be written stops neither routing nor the exit.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pino from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { LimitedLog } from "../../packages/speaker/src/log/limited-log.ts";
import { scratchFolder, sobgpPath } from "../support/cli.ts";
import { Member } from "../support/member.ts";

test("lines past the rate are left out, and the next one counts them", () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const lines = [];
  const log = new LimitedLog(pino({}, { write: (line) => lines.push(JSON.parse(line)) }), {}, () => 2);
  for (const message of "abcde") log.warn(message);
  vi.advanceTimersByTime(31_000);
  for (const message of "fg") log.warn(message);
  expect(lines.map(({ msg, suppressed }) => [msg, suppressed])).toEqual([
    ["a", undefined],
    ["b", undefined],
    ["f", 3],
  ]);
});

test.for(["a full disk", "a pipe that nobody reads"])("logging to %s", async (place, { skip }) => {
  const isDisk = place.includes("disk");
  skip(isDisk && !existsSync("/dev/full"), "needs /dev/full");
  const listener = await Member.listen({ asn: 64511 });
  const file = join(scratchFolder(), "sobgp.yaml");
  const neighbors = [{ address: "127.0.0.1", port: listener.port, asn: 64511 }];
  const limits = { logLinesPerMinute: 1_000_000 };
  writeFileSync(file, JSON.stringify({ asn: 64500, routerId: "192.0.2.1", listen: [], neighbors, limits }));
  const stdio = ["ignore", "ignore", isDisk ? openSync("/dev/full", "w") : "pipe"];
  const child = spawn(process.execPath, [sobgpPath, "run", "--config", file], { stdio });
  onTestFinished(() => void child.kill("SIGKILL"));

  const member = await (await listener.next()).establish();
  await expect.poll(() => member.endOfRib).toHaveLength(2);
  // Each of these is ignored with a warning, which fills the pipe.
  for (let count = 0; count < 5000; count++) member.sendMessage(5, [0, 25, 0, 70]);
  member.sendOpen();
  expect(await member.closed()).toBe("5/3");
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([0, null]);
});
