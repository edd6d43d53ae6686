import { defineCommand } from "../../command.ts";
import { configOption, jsonOption } from "../../options.ts";

export const exportCommand = defineCommand({
  usage: "export",
  summary: "Print the soBGP authorisations as VRPs, in the JSON of rpki-client",
  examples: [
    [
      "sobgp rpki export --output /var/lib/stayrtr/vrps.json",
      "What the running speaker holds, for an RTR cache",
    ],
    ["sobgp rpki export --offline", "What the configured certificate files establish"],
  ],
  options: (parser) =>
    parser
      .option("config", configOption)
      .option("offline", {
        type: "boolean",
        default: false,
        describe: "Read the files; do not ask the speaker",
      })
      .option("output", {
        alias: "o",
        type: "string",
        requiresArg: true,
        describe: "Replace this file, in one step",
      })
      .option("json", { ...jsonOption, describe: "The output is JSON in any case" }),
  run: async (args) => (await import("./run-export.ts")).runExport(args),
});
