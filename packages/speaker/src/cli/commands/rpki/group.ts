import { defineGroup } from "../../command.ts";
import { scanCommand } from "./scan.ts";

export const rpkiCommand = defineGroup("rpki", "Validate the resource PKI, or run one for a lab", [
  scanCommand,
]);
