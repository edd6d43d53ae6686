import type { Argv } from "yargs";
import type { Authority } from "../../../ca/authority.ts";
import { parseInteger } from "../../../input/numbers.ts";
import { printNote } from "../../../terminal/output.ts";
import { defineCommand, defineGroup } from "../../command.ts";
import { type FolderArgs, folderOptions } from "./options.ts";

type Revocation = typeof import("../../../ca/revocation.ts");

function withSerial(parser: Argv): Argv<FolderArgs & { serial: number }> {
  return folderOptions(parser).positional("serial", {
    type: "string",
    demandOption: true,
    coerce: (text: string) => parseInteger(text, 1, 0xffffffff),
    describe: 'As "sobgp ca list" shows it',
  });
}

async function revoking(
  args: FolderArgs,
  step: (revocation: Revocation, ca: Authority) => void,
): Promise<void> {
  const revocation = await import("../../../ca/revocation.ts");
  const { changes } = await (await import("./run.ts")).runCaCommand(args, (ca) => step(revocation, ca));
  if (changes.length === 0) printNote("There was nothing left to revoke.");
}

export const revokeCommand = defineGroup("revoke", "Revoke what we issued, in a new ASPolicycert", [
  defineCommand({
    usage: "entitycert <serial>",
    summary: "Put an Entitycert on our CRL; all that depends on it stops counting",
    examples: [["sobgp ca revoke entitycert 3", "After a member's key was stolen or rolled over"]],
    options: withSerial,
    run: (args) => revoking(args, ({ revokeEntitycert }, ca) => revokeEntitycert(ca, args.serial)),
  }),
  defineCommand({
    usage: "authcert <serial>",
    summary: "Take back a delegation, and with it those made from it",
    examples: [["sobgp ca revoke authcert 2", "When a customer returns its block"]],
    options: withSerial,
    run: (args) => revoking(args, ({ revokeAuthcert }, ca) => revokeAuthcert(ca, args.serial)),
  }),
  defineCommand({
    usage: "policy <serial>",
    summary: "Withdraw a PrefixPolicycert, and so the Authcerts that it carries",
    examples: [["sobgp ca revoke policy 4", "Leave its blocks unverified"]],
    options: (parser) =>
      withSerial(parser).option("force", {
        type: "boolean",
        default: false,
        describe: "Even if our delegations rest on it",
      }),
    run: (args) => revoking(args, ({ revokePolicy }, ca) => revokePolicy(ca, args.serial, args.force)),
  }),
  defineCommand({
    usage: "replaced",
    summary: "Revoke every PrefixPolicycert that a newer one replaced",
    examples: [["sobgp ca revoke replaced", "Once the newer ones have reached the speakers"]],
    options: folderOptions,
    run: (args) => revoking(args, ({ revokeReplacedPolicies }, ca) => revokeReplacedPolicies(ca)),
  }),
  defineCommand({
    usage: "as-policy",
    summary: "Replace the ASPolicycert with one that lists no neighbour",
    examples: [["sobgp ca revoke as-policy", "Vouch for no link; revocations stay in force"]],
    options: folderOptions,
    run: (args) => revoking(args, ({ revokeAsPolicy }, ca) => revokeAsPolicy(ca)),
  }),
]);
