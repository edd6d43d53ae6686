// The references are made from the code. After changing a key or a command, run `npm run docs`.
import { readFileSync } from "node:fs";
import { REASONS } from "@sobgp/rib";
import { expect, test } from "vitest";
import { z } from "zod";
import { COMMANDS } from "../../packages/speaker/src/cli/command-list.ts";
import { configSchema } from "../../packages/speaker/src/config/schema.ts";
import { NEIGHBOR_DEFAULTS } from "../../packages/speaker/src/config/sections/neighbor.ts";
import { METRICS } from "../../packages/speaker/src/http/metrics/catalog.ts";
import { labSchema } from "../../packages/speaker/src/lab/schema.ts";
import { commandPages, describeCommands, nameOf } from "./command-pages.ts";
import { schemaTables } from "./schema-tables.ts";

const MARK = "<!-- The rest of this page is made by `npm run docs`. -->";
const HINT = "out of date; run `npm run docs`";
const jsonSchema = z.toJSONSchema(configSchema, { io: "input", target: "draft-7", unrepresentable: "any" });

/** zod does not tell JSON Schema that a single item needs no brackets. */
function withSingleItems(_key, value) {
  if (value?.type !== "array" || value.minItems > 1 || value.items === undefined) return value;
  const { type, items, ...notes } = value;
  // `items` says nothing of a value that is no list.
  return { ...notes, items, anyOf: [{ type }, items] };
}

async function expectPageToEndWith(page, generated) {
  const [written] = readFileSync(new URL(page, import.meta.url), "utf8").split(MARK);
  await expect(`${written}${MARK}\n\n${generated}\n`, HINT).toMatchFileSnapshot(page);
}

test("the configuration reference matches the schema", async () => {
  await expectPageToEndWith(
    "../../docs/configuration.md",
    schemaTables(jsonSchema, { neighbors: NEIGHBOR_DEFAULTS }),
  );
});

test("the lab file reference matches the schema", async () => {
  const lab = z.toJSONSchema(labSchema, { io: "input", target: "draft-7", unrepresentable: "any" });
  const tables = [schemaTables(lab, {}), schemaTables(lab.properties.ases.additionalProperties, {}, "ases")];
  await expectPageToEndWith("../../docs/lab-file.md", tables.join("\n\n"));
});

test("the JSON Schema for editors matches the schema", async () => {
  const text = `${JSON.stringify({ title: "sobgp configuration", ...jsonSchema }, withSingleItems, 2)}\n`;
  await expect(text, HINT).toMatchFileSnapshot("../../schema/sobgp.schema.json");
});

test("the command reference matches the commands", async () => {
  await expectPageToEndWith("../../docs/commands.md", commandPages(describeCommands(COMMANDS)));
});

test("every command has an example of itself", () => {
  const without = describeCommands(COMMANDS).filter(
    (command) => !command.examples.some((example) => example.includes(nameOf(command))),
  );
  expect(without.map(nameOf)).toEqual([]);
});

test("the table of reason codes matches the gate", async () => {
  const rows = Object.entries(REASONS).map(
    ([code, { tag, meaning }]) => `| \`${code}\` | ${tag} | ${meaning} |`,
  );
  await expectPageToEndWith(
    "../../docs/explaining.md",
    ["| Code | Tag | Meaning |", "|---|---|---|", ...rows].join("\n"),
  );
});

test("the list of metrics matches those that are served", async () => {
  const rows = METRICS.map(([name, help]) => `| \`sobgp_${name}\` | ${help} |`);
  await expectPageToEndWith("../../docs/api.md", ["| Metric | Meaning |", "|---|---|", ...rows].join("\n"));
});
