import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { scratchFolder } from "../../../test/support/cli.ts";
import { ControlClient } from "../src/control/client.ts";
import { ControlRefusal } from "../src/control/protocol.ts";
import { ControlServer } from "../src/control/server.ts";

const echo = { name: "echo", params: z.object({ text: z.string() }) };
const endless = { name: "endless", params: z.object({}) };

async function open(folder = scratchFolder()) {
  const server = await ControlServer.open(folder);
  onTestFinished(() => server.close());
  server.handle(echo, ({ text }) => text);
  return { server, client: new ControlClient(folder), socket: join(folder, "control.sock") };
}

test("answers a large request on a socket that only its owner can use", async () => {
  const { client, socket } = await open();
  const text = "é\n".repeat(1 << 20);
  expect((await client.ask(echo, { text })) === text).toBe(true);
  expect(statSync(socket).mode & 0o777).toBe(0o600);
});

test("works in a folder whose path is too long for a socket", async () => {
  const { server, client, socket } = await open(join(scratchFolder(), "long".repeat(50)));
  expect(await client.ask(echo, { text: "hello" })).toBe("hello");
  expect(statSync(socket).isSocket()).toBe(true);
  await server.close();
  expect(existsSync(socket)).toBe(false);
});

test("replaces the socket of a dead speaker, but not of a live one", async () => {
  const folder = scratchFolder();
  const die = 'net.createServer().listen("control.sock", () => process.kill(process.pid, "SIGKILL"))';
  spawnSync(process.execPath, ["-e", die], { cwd: folder });
  expect(existsSync(join(folder, "control.sock"))).toBe(true);
  await expect(new ControlClient(folder).ask(echo, { text: "" })).rejects.toThrow("no speaker is running");
  const { client } = await open(folder);
  await expect(ControlServer.open(folder)).rejects.toThrow("another speaker is using");
  expect(await client.ask(echo, { text: "still here" })).toBe("still here");
});

test("refuses wrong parameters and unknown methods", async () => {
  const { client } = await open();
  await expect(client.ask(echo, {})).rejects.toEqual(new ControlRefusal("text: is required"));
  await expect(client.ask(endless, {})).rejects.toThrow('cannot do "endless"');
});

test.each([1, 10_000])(
  "an endless answer in pieces of %d bytes stops when its client leaves",
  async (size) => {
    const { server, client } = await open();
    let stopped = false;
    server.handle(endless, async function* () {
      try {
        for (;;) yield "x".repeat(size);
      } finally {
        stopped = true;
      }
    });
    const answers = client.stream(endless, {});
    await answers.next();
    await answers.return();
    await expect.poll(() => stopped).toBe(true);
  },
);

test("an answer that is cut short is an error", async () => {
  const { server, client } = await open();
  server.handle(endless, () => server.close());
  await expect(client.ask(endless, {})).rejects.toThrow("stopped before it had finished");
});
