import { dirname, join } from "node:path";
import { print, printJson, printNote, printWarning } from "../../terminal/output.ts";
import { defineCommand, defineGroup } from "../command.ts";
import { jsonOption } from "../options.ts";

const buildCommand = defineCommand({
  usage: "build <description>",
  summary: "Write a lab's whole PKI and each speaker's configuration",
  examples: [
    ["sobgp lab build lab.yaml", "Into the folder build, beside the file; again after each change"],
    ["sobgp lab build lab.yaml --out /tmp/lab", "Into another folder"],
  ],
  options: (parser) =>
    parser
      .positional("description", { type: "string", demandOption: true, describe: "The lab file" })
      .option("out", { alias: "o", type: "string", requiresArg: true, describe: "Where to write" })
      .option("json", jsonOption),
  async run({ description, out = join(dirname(description), "build"), json }) {
    const { buildLab } = await import("../../lab/build.ts");
    const { loadLab } = await import("../../lab/load.ts");
    const { loopbackWiring } = await import("../../lab/wiring.ts");
    const { formatRow, rowOf } = await import("../../ca/listing.ts");
    const lab = loadLab(description);
    const { steps, written, removed } = await buildLab(
      lab,
      out,
      loopbackWiring(() => lab.source.value.port),
    );
    const certificates = steps
      .flatMap(({ changes }) => changes)
      .filter(({ action }) => action === "issued" || action === "revoked")
      .map(({ action, certificate }) => rowOf(action, certificate));
    for (const warning of new Set(steps.flatMap(({ warnings }) => warnings))) printWarning(warning);
    if (json) return printJson({ certificates, written, removed });
    for (const row of certificates) print(formatRow(row));
    for (const file of written) print(`wrote ${file}`);
    for (const file of removed) print(`removed ${file}`);
    const changed = certificates.length + written.length + removed.length > 0;
    printNote(
      changed
        ? `Run or reload each speaker with --config ${join(out, "NAME", "sobgp.yaml")}.`
        : "Nothing has changed.",
    );
  },
});

export const labCommand = defineGroup("lab", "Make whole labs from one file", [buildCommand]);
