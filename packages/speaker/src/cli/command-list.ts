import type { Command } from "./command.ts";
import { caCommand } from "./commands/ca/group.ts";
import { certCommand } from "./commands/cert.ts";
import { labCommand } from "./commands/lab.ts";
import { rpkiCommand } from "./commands/rpki/group.ts";

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [certCommand, caCommand, labCommand, rpkiCommand];
