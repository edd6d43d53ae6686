import { defineGroup } from "../../command.ts";
import { buildCommand } from "./build.ts";
import { downCommand, execCommand, upCommand } from "./runner.ts";

export const labCommand = defineGroup("lab", "Make whole labs from one file, and run them", [
  buildCommand,
  upCommand,
  execCommand,
  downCommand,
]);
