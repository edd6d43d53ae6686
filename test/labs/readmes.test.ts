// Follows each lab's README to the letter: every command is run, and must answer as the page shows.
import { test } from "vitest";
import { codeBlocks } from "../support/markdown.ts";
import { needing } from "../support/needs.ts";
import { ROUTER_KINDS, routerNeeds } from "../support/routers/router.ts";
import { followTranscript } from "../support/transcript.ts";
import { LABS, labFolder } from "./lab-folder.ts";

needing(routerNeeds(...ROUTER_KINDS), () => {
  test.concurrent.for(LABS)(
    "the %s lab does what its README says",
    { timeout: 400_000 },
    async (name, context) => {
      const { expect } = context;
      const blocks = codeBlocks(`examples/labs/${name}/README.md`);
      const textOf = (kind) => blocks.filter(({ language }) => language === kind).map(({ text }) => text);
      const lab = labFolder(context, name);
      lab.copyExample();
      const [setup] = textOf("sh");
      expect(await lab.shell(setup)).toMatchObject({ status: 0 });

      const [definition] = /^on\(\).*/m.exec(setup);
      const transcript = textOf("console").join("");
      expect(transcript.split(/^\$ /m).length).toBeGreaterThan(9);
      await followTranscript(transcript, (command) => lab.shell(`${definition}\n${command}`), expect);
      expect((await lab.shell("sobgp lab down")).stdout).toMatch(/^stopped /);
    },
  );
});
