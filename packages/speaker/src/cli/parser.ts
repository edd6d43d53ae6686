import yargs, { type Argv } from "yargs";
import manifest from "../../../../package.json" with { type: "json" };
import { CommandError } from "./command.ts";
import { COMMANDS } from "./command-list.ts";

/** Stands for a lone `-`, which yargs drops from positional arguments. No real argument can hold a NUL. */
const DASH = "\0";

export async function runCommandLine(words: readonly string[]): Promise<void> {
  await commandLineParser().parseAsync(words.map((word) => (word === "-" ? DASH : word)));
}

function commandLineParser(): Argv {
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
    })
    .middleware(restoreDashes, true);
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

function restoreDashes(args: Record<string, unknown>): void {
  const restored = (value: unknown): unknown => (value === DASH ? "-" : value);
  for (const [name, value] of Object.entries(args))
    args[name] = Array.isArray(value) ? value.map(restored) : restored(value);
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
