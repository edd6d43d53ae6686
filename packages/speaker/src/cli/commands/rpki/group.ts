import { defineGroup } from "../../command.ts";
import { exportCommand } from "./export.ts";
import { LAB_COMMANDS } from "./lab-commands.ts";
import { scanCommand } from "./scan.ts";
import { validateCommand } from "./validate.ts";

export const rpkiCommand = defineGroup("rpki", "Validate the resource PKI, or run one for a lab", [
  validateCommand,
  scanCommand,
  exportCommand,
  ...LAB_COMMANDS,
]);
