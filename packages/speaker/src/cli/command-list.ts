import type { Command } from "./command.ts";
import { caCommand } from "./commands/ca/group.ts";
import { certCommand } from "./commands/cert.ts";
import { checkCommand } from "./commands/check.ts";
import { labCommand } from "./commands/lab/group.ts";
import { replayCommand } from "./commands/replay.ts";
import { rpkiCommand } from "./commands/rpki/group.ts";
import { runCommand } from "./commands/run.ts";
import { verifyCommand } from "./commands/verify.ts";

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  runCommand,
  checkCommand,
  verifyCommand,
  certCommand,
  caCommand,
  labCommand,
  replayCommand,
  rpkiCommand,
];
