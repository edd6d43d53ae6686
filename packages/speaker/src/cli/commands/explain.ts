import type { Explanation } from "../../explain/explanation.ts";
import { printJson } from "../../terminal/output.ts";
import { CommandError, defineCommand } from "../command.ts";
import { atOption, configOption, jsonOption, relationOption } from "../options.ts";
import { runningSpeaker } from "../running-speaker.ts";

export const explainCommand = defineCommand({
  usage: "explain <prefix> [path..]",
  summary: "Say why each route for a prefix is accepted or refused, and what would change that",
  examples: [
    ["sobgp explain 10.1.0.0/16", "Every route that the running speaker holds for it"],
    ["sobgp explain 10.1.2.3 --neighbor AS64511", "The same for an address, with what that member is sent"],
    ["sobgp explain 10.1.0.0/16 64511 64501", "A typed route, with no speaker running"],
  ],
  options: (parser) =>
    parser
      .positional("prefix", { type: "string", demandOption: true, describe: "A prefix, or an address" })
      .positional("path", {
        type: "string",
        array: true,
        describe: "An AS path, origin last, to judge offline",
      })
      .options({
        config: configOption,
        neighbor: { type: "string", requiresArg: true, describe: "Also say what this address or AS is sent" },
        relation: { ...relationOption, describe: "With a path: what its sender is to us" },
        at: { ...atOption, describe: "With a path: judge as at this ISO 8601 time" },
        json: jsonOption,
      }),
  async run(args): Promise<void> {
    const line = [args.prefix, ...(args.path ?? [])].join(" ").trim();
    let explanation: Explanation;
    if (/\s/.test(line)) {
      if (args.neighbor) throw new CommandError("--neighbor asks the running speaker, so leave the path out");
      const { explainTyped } = await import("../../offline/explain.ts");
      explanation = await explainTyped(line, args);
    } else {
      if (args.at !== undefined || args.relation !== relationOption.default) {
        throw new CommandError("--at and --relation are for a typed route; give its path after the prefix");
      }
      const { explainMethod } = await import("../../control/methods.ts");
      const speaker = await runningSpeaker(args.config);
      explanation = await speaker.ask(explainMethod, { prefix: line, neighbor: args.neighbor });
    }
    if (args.json) return printJson(explanation);
    const { printExplanation } = await import("../../reports/explanation.ts");
    printExplanation(explanation);
  },
});
