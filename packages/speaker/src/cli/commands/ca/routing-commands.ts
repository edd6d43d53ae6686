// The certificates that speak of routes.
import { CommandError, defineCommand } from "../../command.ts";
import { asns, folderOptions, listOption, numberOption, prefixes } from "./options.ts";

export const authorizeCommand = defineCommand({
  usage: "authorize <blocks..>",
  summary: "Issue an Authcert: let an AS originate, and delegate, blocks that we hold",
  examples: [
    ["sobgp ca authorize 10.1.0.0/16 --to 64501", "Delegate a block"],
    ["sobgp ca authorize 192.0.2.0/24 --to 64501,64502", "Let two ASes originate it"],
  ],
  options: (parser) =>
    folderOptions(parser)
      .positional("blocks", { type: "string", array: true, demandOption: true, describe: "The prefixes" })
      .option("to", { ...listOption("An authorised originator", asns), demandOption: true }),
  async run(args) {
    const { authorize } = await import("../../../ca/authcerts.ts");
    const blocks = prefixes(args.blocks);
    if (blocks.length === 0 || args.to.length === 0)
      throw new CommandError("name a block, and an AS with --to");
    await (await import("./run.ts")).runCaCommand(args, (ca) => authorize(ca, args.to, blocks));
  },
});

export const policyCommand = defineCommand({
  usage: "policy [blocks..]",
  summary: "Issue a PrefixPolicycert, which publishes our Authcerts and replaces their blocks' policy",
  examples: [
    ["sobgp ca policy", "Publish every block that we hold, with no demand but the origin"],
    ["sobgp ca policy 10.1.0.0/16 --max-length 20 --second-hop-check", "Demand more of one block"],
  ],
  options: (parser) =>
    folderOptions(parser)
      .positional("blocks", {
        type: "string",
        array: true,
        describe: "As in our Authcerts; all of them unless given",
      })
      .option("max-length", numberOption("Refuse longer prefixes", 0, 128))
      .option("second-hop-check", {
        type: "boolean",
        default: false,
        describe: "The AS next to ours must be a listed neighbour",
      })
      .option("path-check", {
        type: "boolean",
        default: false,
        describe: "Every link must be listed at both ends, with no leak",
      })
      .option("must-include", listOption("An AS that every path must hold", asns))
      .option("or-include", listOption("ASes of which every path must hold one", asns))
      .option("split", {
        type: "boolean",
        describe: "Keep the old policy for other blocks that shared its certificate",
      }),
  async run(args) {
    const { blocksOf } = await import("../../../ca/blocks.ts");
    const { issuePolicy, policyOrNone } = await import("../../../ca/policies.ts");
    const { maxLength, secondHopCheck, pathCheck, mustInclude = [], orInclude = [], split } = args;
    const policy = policyOrNone({ pathCheck, secondHopCheck, mustInclude, orInclude, maxLength });
    const named = prefixes(args.blocks ?? []);
    await (await import("./run.ts")).runCaCommand(args, (ca) =>
      issuePolicy(ca, { blocks: named.length > 0 ? named : blocksOf(ca.state.holdings), policy, split }),
    );
  },
});

export const neighborsCommand = defineCommand({
  usage: "neighbors",
  summary: "Issue an ASPolicycert with neighbours added, changed or removed",
  examples: [
    ["sobgp ca neighbors --transit 64510 --non-transit 64502,64503", "List a provider and two peers"],
    ["sobgp ca neighbors --remove 64510", "Leave a provider"],
  ],
  options: (parser) =>
    folderOptions(parser)
      .option("transit", listOption("An AS that may carry our routes anywhere: a provider", asns))
      .option("non-transit", listOption("An AS that may not: a peer or a customer", asns))
      .option("remove", listOption("An AS that is no longer a neighbour", asns)),
  async run(args) {
    const { transit = [], nonTransit = [], remove = [] } = args;
    if (transit.length + nonTransit.length + remove.length === 0) {
      throw new CommandError("give --transit, --non-transit or --remove");
    }
    const { changeNeighbors } = await import("../../../ca/as-policy.ts");
    await (await import("./run.ts")).runCaCommand(args, (ca) =>
      changeNeighbors(ca, { transit, nonTransit, remove }),
    );
  },
});
