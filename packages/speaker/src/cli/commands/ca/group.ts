import { defineGroup } from "../../command.ts";
import { initCommand, listCommand, passphraseCommand, setCommand } from "./folder-commands.ts";
import { anchorCommand, certifyCommand, importCommand, rolloverCommand } from "./identity-commands.ts";
import { revokeCommand } from "./revoke-commands.ts";
import { authorizeCommand, neighborsCommand, policyCommand } from "./routing-commands.ts";

export const caCommand = defineGroup("ca", "Issue, renew and revoke the soBGP certificates of one AS", [
  initCommand,
  anchorCommand,
  certifyCommand,
  importCommand,
  authorizeCommand,
  policyCommand,
  neighborsCommand,
  revokeCommand,
  rolloverCommand,
  listCommand,
  setCommand,
  passphraseCommand,
]);
