import yargs, { type Argv } from "yargs";
import manifest from "../../../../package.json" with { type: "json" };
import { CommandError } from "./command.ts";
import { COMMANDS } from "./command-list.ts";

export function commandLineParser(): Argv {
  const parser = yargs()
    .scriptName("sobgp")
    .locale("en")
    .usage("A BGP-4 route server with Secure Origin BGP.\n\nUsage: $0 <command> [options]")
    // As numbers, the AS 1.10 would become 1.1; and `--cert a.cer b.roa` names one certificate.
    .parserConfiguration({
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "greedy-arrays": false,
      "dot-notation": false,
    });
  for (const command of COMMANDS) command.addTo(parser);
  return parser
    .completion("completion", "Print a completion script for bash or zsh")
    .version(manifest.version)
    .alias("help", "h")
    .demandCommand(1, "name a command")
    .recommendCommands()
    .strict()
    .check(refuseRepeats)
    .wrap(Math.min(process.stdout.columns || 110, 110))
    .exitProcess(false)
    .fail((message, error) => {
      if (error instanceof Error && error.name !== "YError") throw error;
      throw new CommandError(`${(message ?? error.message).replace(/\s*\n\s*/g, " ")} (see --help)`);
    });
}

/** yargs turns an option that is given twice into a list, whatever its type. */
function refuseRepeats(args: Record<string, unknown>, declared: object): true {
  const { array, key } = declared as { array: string[]; key: Record<string, true> };
  for (const name of Object.keys(key)) {
    if (Array.isArray(args[name]) && !array.includes(name) && name.length > 1) {
      throw new CommandError(`--${name} may be given only once`);
    }
  }
  return true;
}
