import { defineGroup } from "../../command.ts";
import { showCertsCommand } from "./certs.ts";
import { showNeighborsCommand } from "./neighbors.ts";
import { showRoutesCommand } from "./routes.ts";
import { showStatusCommand } from "./status.ts";

export const showCommand = defineGroup("show", "Look into the running speaker", [
  showStatusCommand,
  showNeighborsCommand,
  showRoutesCommand,
  showCertsCommand,
]);
