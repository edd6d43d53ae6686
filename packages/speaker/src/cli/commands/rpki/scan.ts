import { defineCommand } from "../../command.ts";
import { atOption, configOption, jsonOption } from "../../options.ts";

export const scanCommand = defineCommand({
  usage: "scan",
  summary: "Validate the configured repository from its trust anchors down",
  examples: [
    ["sobgp rpki scan --config sobgp.yaml", "List what is valid, and why the rest is not"],
    [
      "sobgp rpki scan --refresh --json > vrps.json",
      "Fetch with rsync first, and export as rpki-client does",
    ],
  ],
  options: (parser) =>
    parser
      .option("config", configOption)
      .option("at", atOption)
      .option("refresh", { type: "boolean", default: false, describe: "First fetch from rpki.rsyncHosts" })
      .option("json", jsonOption),
  run: async (args) => (await import("./run-scan.ts")).runScan(args),
});
