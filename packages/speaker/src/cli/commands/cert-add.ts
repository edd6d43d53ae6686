import { toned } from "../../terminal/color.ts";
import { printJson } from "../../terminal/output.ts";
import { printTable } from "../../terminal/table.ts";
import { defineCommand, ExitStatus } from "../command.ts";
import { configOption, jsonOption } from "../options.ts";
import { runningSpeaker } from "../running-speaker.ts";

const TONES = { valid: "good", pending: "doubtful", invalid: "bad" } as const;

export const certAddCommand = defineCommand({
  usage: "add <files..>",
  summary: "Give certificates to the running speaker, which stores, judges and floods them",
  examples: [
    ["sobgp cert add publish/all.pem", "Publish all that an AS has issued"],
    [
      "sobgp cert add --json policy.tlv",
      "The same for one file, with one object a line. The status is 1 if one is invalid",
    ],
  ],
  options: (parser) =>
    parser
      .positional("files", {
        type: "string",
        array: true,
        demandOption: true,
        describe: "Files in PEM, DER or TLV form, or folders",
      })
      .option("config", configOption)
      .option("json", jsonOption),
  async run({ files, config, json }) {
    const { addMethod } = await import("../../certificates/add-method.ts");
    const { certificatesToSend } = await import("../certificates-to-send.ts");
    const certificates = certificatesToSend(files);
    const outcomes = await (await runningSpeaker(config)).ask(addMethod, { certificates });
    if (json) for (const outcome of outcomes) printJson(outcome);
    else {
      const rows = outcomes.map(({ name, status, reason, flooded }) => [
        name,
        toned(TONES[status], status),
        reason ?? (flooded ? "" : "stays with this speaker"),
      ]);
      printTable(["CERTIFICATE", "STATUS", "NOTE"], rows);
    }
    // A bundle may well hold what its own newer certificates replace, as during a key rollover.
    const isRefused = outcomes.some(({ status, code }) => status === "invalid" && code !== "superseded");
    return isRefused ? ExitStatus.Fault : ExitStatus.Done;
  },
});
