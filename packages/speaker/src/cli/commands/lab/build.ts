import { dirname, join } from "node:path";
import { print, printJson, printNote, printWarning } from "../../../terminal/output.ts";
import { defineCommand } from "../../command.ts";
import { jsonOption } from "../../options.ts";

export const buildCommand = defineCommand({
  usage: "build <description>",
  summary: "Write a lab's whole PKI, each router's configuration, and its containerlab topology",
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
    const { buildLab } = await import("../../../lab/build.ts");
    const { loadLab } = await import("../../../lab/load.ts");
    const { loopbackWiring } = await import("../../../lab/wiring.ts");
    const { containerlabWiring } = await import("../../../lab/containerlab/wiring.ts");
    const { TOPOLOGY_FILE } = await import("../../../lab/containerlab/topology.ts");
    const { formatRow, rowOf } = await import("../../../ca/listing.ts");
    const lab = loadLab(description);
    const inContainers = lab.network === "containerlab";
    const wiring = inContainers ? containerlabWiring(lab) : loopbackWiring(() => lab.source.value.port);
    const { steps, rpki, written, removed } = await buildLab(lab, out, wiring);
    const certificates = steps
      .flatMap(({ changes }) => changes)
      .filter(({ action }) => action === "issued" || action === "revoked")
      .map(({ action, certificate }) => rowOf(action, certificate));
    const objects = rpki.map(({ action, name, summary }) => ({ action, name, summary }));
    for (const warning of new Set(steps.flatMap(({ warnings }) => warnings))) printWarning(warning);
    if (json) return printJson({ certificates, rpki: objects, written, removed });
    for (const row of certificates) print(formatRow(row));
    for (const { action, name, summary } of objects) print(`${action} ${name}: ${summary}`);
    for (const file of written) print(`wrote ${file}`);
    for (const file of removed) print(`removed ${file}`);
    const changed = certificates.length + objects.length + written.length + removed.length > 0;
    const next = inContainers
      ? `Start it with "containerlab deploy" or "sobgp lab up", and -t ${join(out, TOPOLOGY_FILE)}.`
      : `Run or reload each speaker with --config ${join(out, "NAME", "sobgp.yaml")}.`;
    printNote(changed ? next : "Nothing has changed.");
  },
});
