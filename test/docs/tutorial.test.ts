import { execFile } from "node:child_process";
import { symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { freePorts } from "../../packages/speaker/src/demo/ports.ts";
import { scratchFolder, sobgpPath } from "../support/cli.ts";
import { codeBlocks } from "../support/markdown.ts";
import { needing } from "../support/needs.ts";
import { followTranscript } from "../support/transcript.ts";

needing(["linux"], () => {
  test("the tutorial does what it says, on free ports", { timeout: 300_000 }, async () => {
    const cwd = scratchFolder();
    symlinkSync(sobgpPath, join(cwd, "sobgp"));
    const [bgp, http] = await freePorts(["0.0.0.0", "127.0.0.1"].map((host) => ({ host, port: 0 })));
    const blocks = codeBlocks("docs/tutorial.md");
    const shorthand = blocks.find(({ text }) => text.startsWith("on()")).text;
    const env = { ...process.env, PATH: `${cwd}${delimiter}${process.env.PATH}` };
    const shell = (commands) =>
      new Promise((resolve) => {
        const script = shorthand + commands.replace("1790", bgp).replace("8179", http);
        const child = execFile("bash", ["-ec", script], { cwd, env }, (_error, stdout, stderr) =>
          resolve({ status: child.exitCode, stdout, stderr }),
        );
      });
    const stop = blocks.pop().text;
    onTestFinished(async () => {
      expect(await shell(stop)).toMatchObject({ status: 0 });
      await expect.poll(async () => (await shell("ls build/*/state/control.sock")).stdout).toBe("");
    });

    for (const { language, text } of blocks) {
      if (language === "console") await followTranscript(text, shell, expect);
      else expect(await shell(text), text).toMatchObject({ status: 0 });
    }
    expect((await fetch(`http://127.0.0.1:${http}/`)).status).toBe(200);
  });
});
