import { printJson } from "../../../terminal/output.ts";
import { defineCommand } from "../../command.ts";
import { configOption, jsonOption } from "../../options.ts";
import { runningSpeaker } from "../../running-speaker.ts";

export const showStatusCommand = defineCommand({
  usage: "status",
  summary: "Show the totals, and the state of each RPKI source",
  examples: [["sobgp show status", "See at a glance whether all is well"]],
  options: (parser) => parser.options({ config: configOption, json: jsonOption }),
  async run({ config, json }): Promise<void> {
    const { summaryMethod } = await import("../../../control/methods.ts");
    const { printSummary } = await import("../../../reports/summary.ts");
    const summary = await (await runningSpeaker(config)).ask(summaryMethod, {});
    (json ? printJson : printSummary)(summary);
  },
});
