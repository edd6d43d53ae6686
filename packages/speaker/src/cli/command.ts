// How a command describes itself. The help, the completions and docs/commands.md all come from this.
import type { ArgumentsCamelCase, Argv } from "yargs";

export const ExitStatus = {
  Done: 0,
  /** The command ran, and found a fault or was refused. */
  Fault: 1,
  /** Wrong usage or unreadable input; also any error that does not say otherwise. */
  Usage: 2,
  /** EX_SOFTWARE of sysexits.h. */
  Bug: 70,
} as const;
export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];

/** Ends a command with a message and a status of its choosing. */
export class CommandError extends Error {
  override name = "CommandError";
  readonly status: ExitStatus;

  constructor(message: string, status: ExitStatus = ExitStatus.Usage) {
    super(message);
    this.status = status;
  }
}

export interface Command {
  /** The name and the positional arguments, such as `verify <routes>` or `inspect <files..>`. */
  readonly usage: string;
  readonly summary: string;
  addTo(parser: Argv): void;
}

interface Definition<Args> {
  readonly usage: string;
  readonly summary: string;
  /** Whole command lines, each with what it does. */
  readonly examples: readonly (readonly [line: string, meaning: string])[];
  options(parser: Argv): Argv<Args>;
  /** Import heavy modules in here: every command's definition is loaded at every start. */
  run(args: ArgumentsCamelCase<Args>): Promise<ExitStatus> | Promise<void>;
}

export function defineCommand<Args>({ usage, summary, examples, options, run }: Definition<Args>): Command {
  return {
    usage,
    summary,
    addTo(parser: Argv): void {
      parser.command(
        usage,
        summary,
        (inner) => {
          for (const [line, meaning] of examples) inner.example(`# ${meaning}\n${line}`, "");
          return options(inner);
        },
        async (args) => {
          process.exitCode = (await run(args)) ?? process.exitCode;
        },
      );
    },
  };
}

export function defineGroup(name: string, summary: string, subcommands: readonly Command[]): Command {
  return {
    usage: name,
    summary,
    addTo(parser: Argv): void {
      parser.command(name, summary, (inner) => {
        for (const command of subcommands) command.addTo(inner);
        const names = subcommands.map((command) => command.usage.split(" ")[0]);
        return inner.demandCommand(1, `"${name}" needs one of: ${names.join(", ")}`);
      });
    },
  };
}
