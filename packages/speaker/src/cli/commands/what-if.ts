import { printJson, printJsonLines } from "../../terminal/output.ts";
import type { RouteChange } from "../../what-if/verdict-changes.ts";
import { CommandError, defineCommand, ExitStatus } from "../command.ts";
import { configOption, jsonOption } from "../options.ts";
import { runningSpeaker } from "../running-speaker.ts";
import { numberOption } from "./ca/options.ts";

const SHOWN_ROUTES = 50;

export const whatIfCommand = defineCommand({
  usage: "what-if [certificates..]",
  summary: "List the live routes that certificates or a configuration would refuse or accept; change nothing",
  examples: [
    ["sobgp what-if publish/all.pem", "Before publishing certificates"],
    ["sobgp what-if --candidate next.yaml --strict", "Before a reload; fail if it would refuse a route"],
  ],
  options: (parser) =>
    parser
      .positional("certificates", {
        type: "string",
        array: true,
        describe: "Files or folders, judged together with those held",
      })
      .options({
        config: configOption,
        candidate: {
          type: "string",
          requiresArg: true,
          describe: "A configuration to try in place of the running one",
        },
        limit: numberOption(
          `How many routes of each kind to list: ${SHOWN_ROUTES}, or all with --json`,
          0,
          0xffffffff,
        ),
        strict: {
          type: "boolean",
          default: false,
          describe: "Exit with 1 if a route would be newly refused",
        },
        json: jsonOption,
      }),
  async run({ config, certificates: paths = [], candidate, limit, strict, json }): Promise<ExitStatus> {
    if (paths.length === 0 && candidate === undefined)
      throw new CommandError("name certificates, or a --candidate configuration");
    const { whatIfMethod } = await import("../../control/methods.ts");
    const { certificatesToSend } = await import("../certificates-to-send.ts");
    const { printWhatIf } = await import("../../reports/what-if.ts");
    const request = {
      certificates: paths.length > 0 ? certificatesToSend(paths) : [],
      config: candidate === undefined ? undefined : await configToSend(candidate),
      limit: limit ?? (json ? undefined : SHOWN_ROUTES),
    };
    const changes: RouteChange[] = [];
    let refused = 0;
    for await (const piece of (await runningSpeaker(config)).stream(whatIfMethod, request)) {
      if ("changes" in piece) {
        if (json) printJsonLines(piece.changes);
        else changes.push(...piece.changes);
        continue;
      }
      refused = piece.summary.refused.routes;
      if (json) printJson(piece);
      else printWhatIf(piece.summary, changes);
    }
    return strict && refused > 0 ? ExitStatus.Fault : ExitStatus.Done;
  },
});

/** Loaded here first, so that a fault in it is bad input and not a refusal. */
async function configToSend(file: string): Promise<{ file: string; text: string }> {
  const { readText } = await import("../../input/read-file.ts");
  const { loadConfig } = await import("../../config/load.ts");
  const text = readText(file);
  return { file: loadConfig(file, text).file, text };
}
