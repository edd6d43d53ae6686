import { defineGroup } from "../command.ts";
import { certAddCommand } from "./cert-add.ts";
import { certInspectCommand } from "./cert-inspect.ts";
import { certStatusCommand } from "./cert-status.ts";

export const certCommand = defineGroup("cert", "Look at certificates, and give them to the speaker", [
  certAddCommand,
  certInspectCommand,
  certStatusCommand,
]);
