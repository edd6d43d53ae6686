import { ControlRefusal } from "../control/protocol.ts";
import { printError } from "../terminal/output.ts";
import { CommandError, ExitStatus } from "./command.ts";
import { runCommandLine } from "./parser.ts";

// `sobgp show routes | head` is no fault; a full disk is.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  printError(`cannot write the output: ${error.message}`);
  process.exit(ExitStatus.Usage);
});
// With standard error gone, there is nowhere left to complain.
process.stderr.on("error", () => {});

try {
  await runCommandLine(process.argv.slice(2));
} catch (error) {
  process.exitCode = report(error);
}

function report(error: unknown): ExitStatus {
  if (!(error instanceof Error) || error instanceof TypeError || error instanceof ReferenceError) {
    printError(`this is a bug; please report it:\n${error instanceof Error ? error.stack : error}`);
    return ExitStatus.Bug;
  }
  printError(error.message);
  if (error instanceof ControlRefusal) return ExitStatus.Fault;
  return error instanceof CommandError ? error.status : ExitStatus.Usage;
}
