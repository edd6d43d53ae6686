// Follows each lab's README to the letter: every command is run, and must answer as the page shows.
import { readFileSync } from "node:fs";
import { test } from "vitest";
import { needing } from "../support/needs.ts";
import { ROUTER_KINDS, routerNeeds } from "../support/routers/router.ts";
import { exampleFile, LABS, labFolder } from "./lab-folder.ts";

const blocksOf = (page, language) =>
  Array.from(page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), (match) => match[1]);

/** Columns are aligned only on a terminal. */
const tidyLines = (text) =>
  text
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter(Boolean);

/** `...` stands for any part of a line or, by itself, for any lines. */
function patternOf(lines) {
  const literal = (text) => text.replace(/[^\w ]/g, "\\$&");
  const parts = lines.map((line) =>
    line === "..." ? "(?:.*\n)*" : `${line.split("...").map(literal).join(".*")}\n`,
  );
  return new RegExp(`^${parts.join("")}$`);
}

needing(routerNeeds(...ROUTER_KINDS), () => {
  test.concurrent.for(LABS)(
    "the %s lab does what its README says",
    { timeout: 400_000 },
    async (name, context) => {
      const { expect } = context;
      const page = readFileSync(exampleFile(name, "README.md"), "utf8");
      const lab = labFolder(context, name);
      lab.copyExample();
      const [setup] = blocksOf(page, "sh");
      expect(await lab.shell(setup)).toMatchObject({ status: 0 });

      const [definition] = /^on\(\).*/m.exec(setup);
      const steps = blocksOf(page, "console").flatMap((block) => block.split(/^\$ /m).slice(1));
      expect(steps.length).toBeGreaterThan(8);
      for (const step of steps) {
        const [command, ...answer] = step.split("\n");
        const run = () => lab.shell(`${definition}\n${command}`);
        const shown = tidyLines(answer.join("\n"));
        const output = async () =>
          tidyLines((await run()).stdout)
            .map((line) => `${line}\n`)
            .join("");
        // A command that is shown with no answer changes something. The others only ask, and may ask again.
        if (shown.length === 0) expect(await run(), command).toMatchObject({ status: 0 });
        else
          await expect
            .poll(output, { message: command, interval: 500, timeout: 60_000 })
            .toMatch(patternOf(shown));
      }
      expect((await lab.shell("sobgp lab down")).stdout).toMatch(/^stopped /);
    },
  );
});
