import { defineGroup } from "../../command.ts";
import { scanCommand } from "./scan.ts";
import { validateCommand } from "./validate.ts";

export const rpkiCommand = defineGroup("rpki", "Validate the resource PKI, or run one for a lab", [
  validateCommand,
  scanCommand,
]);
