import { parseUsableAsn } from "../../input/numbers.ts";
import { counted } from "../../terminal/count.ts";
import { print, printJson } from "../../terminal/output.ts";
import { clearProgress } from "../../terminal/progress.ts";
import { CommandError, defineCommand, ExitStatus } from "../command.ts";
import { configOption, jsonOption } from "../options.ts";
import { runningSpeaker } from "../running-speaker.ts";

export const suggestCommand = defineCommand({
  usage: "suggest <as> [routes]",
  summary: "Draft an AS's blocks and neighbours from the routes that it is seen in",
  examples: [
    ["sobgp suggest AS64501", "From the running speaker, as a piece of a lab file"],
    ["sobgp suggest 64501 rib.mrt.gz --format ca", "From an MRT file, as ca commands"],
  ],
  options: (parser) =>
    parser
      .positional("as", { type: "string", demandOption: true, describe: "The AS" })
      .positional("routes", { type: "string", describe: "MRT or text to read in place of the live table" })
      .options({
        config: configOption,
        format: {
          choices: ["lab", "ca"] as const,
          default: "lab",
          requiresArg: true,
          describe: "What the draft is for",
        },
        json: jsonOption,
      }),
  async run({ as, routes, config, format, json }): Promise<void> {
    const { Survey } = await import("../../suggest/survey.ts");
    const { surveyFile, surveySpeaker } = await import("../../suggest/sources.ts");
    const { caDraft, labDraft } = await import("../../suggest/draft.ts");
    const survey = new Survey(parseUsableAsn(as));
    if (routes === undefined) await surveySpeaker(survey, await runningSpeaker(config));
    else await surveyFile(survey, routes);
    clearProgress();
    const suggestion = survey.suggestion();
    if (suggestion.blocks.length + suggestion.neighbors.length === 0) {
      throw new CommandError(
        `AS${survey.asn} is in none of the ${counted(survey.routesRead, "route")}`,
        ExitStatus.Fault,
      );
    }
    if (json) printJson(suggestion);
    else for (const line of (format === "ca" ? caDraft : labDraft)(suggestion)) print(line);
  },
});
