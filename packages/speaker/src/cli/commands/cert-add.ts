import type { SobgpCertificate } from "@sobgp/sobgp-certs";
import { DEFAULT_FILE_BYTES } from "../../input/read-file.ts";
import { toned } from "../../terminal/color.ts";
import { printJson, printWarning } from "../../terminal/output.ts";
import { printTable } from "../../terminal/table.ts";
import { CommandError, defineCommand, ExitStatus } from "../command.ts";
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
      .nargs("files", 1)
      .option("config", configOption)
      .option("json", jsonOption),
  async run({ files, config, json }) {
    const { addMethod } = await import("../../certificates/add-method.ts");
    const found = await readAll(files);
    const certificates = found.map(({ bytes }) => Buffer.from(bytes).toString("base64"));
    const outcomes = await (await runningSpeaker(config)).ask(addMethod, { certificates });
    if (json) for (const outcome of outcomes) printJson(outcome);
    else {
      const rows = outcomes.map(({ name, status, reason, flooded }) => [
        name,
        toned(TONES[status], status),
        reason ?? (flooded ? "" : "stays with this speaker"),
      ]);
      printTable(["Certificate", "Status", "Note"], rows);
    }
    // A bundle may well hold what its own newer certificates replace, as during a key rollover.
    const isRefused = outcomes.some(({ status, code }) => status === "invalid" && code !== "superseded");
    return isRefused ? ExitStatus.Fault : ExitStatus.Done;
  },
});

/** All or nothing: the one that cannot be read may be what the others need. */
async function readAll(paths: readonly string[]): Promise<SobgpCertificate[]> {
  const { runToEnd } = await import("@sobgp/sobgp-certs");
  const { readPaths } = await import("../../certificates/files.ts");
  // The limit on a certificate's size is the speaker's to apply.
  const limits = { fileBytes: DEFAULT_FILE_BYTES, certificateBytes: Number.POSITIVE_INFINITY };
  let faults = 0;
  const found = runToEnd(
    readPaths(paths, limits, (message, isFault) => {
      printWarning(message);
      if (isFault) faults++;
    }),
  );
  if (faults > 0) throw new CommandError("nothing was added, since not every certificate could be read");
  if (found.length === 0) throw new CommandError(`there is no certificate in ${paths.join(", ")}`);
  return found;
}
