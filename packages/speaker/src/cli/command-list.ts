import type { Command } from "./command.ts";
import { caCommand } from "./commands/ca/group.ts";
import { certCommand } from "./commands/cert.ts";
import { checkCommand } from "./commands/check.ts";
import { demoCommand } from "./commands/demo.ts";
import { dumpCommand } from "./commands/dump.ts";
import { explainCommand } from "./commands/explain.ts";
import { labCommand } from "./commands/lab/group.ts";
import { neighborCommand } from "./commands/neighbor.ts";
import { reloadCommand } from "./commands/reload.ts";
import { replayCommand } from "./commands/replay.ts";
import { rpkiCommand } from "./commands/rpki/group.ts";
import { runCommand } from "./commands/run.ts";
import { showCommand } from "./commands/show/group.ts";
import { suggestCommand } from "./commands/suggest.ts";
import { verifyCommand } from "./commands/verify.ts";
import { whatIfCommand } from "./commands/what-if.ts";

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  demoCommand,
  runCommand,
  checkCommand,
  reloadCommand,
  showCommand,
  neighborCommand,
  explainCommand,
  whatIfCommand,
  verifyCommand,
  suggestCommand,
  dumpCommand,
  certCommand,
  caCommand,
  labCommand,
  replayCommand,
  rpkiCommand,
];
