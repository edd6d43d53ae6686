import type { Options } from "yargs";
import { defineCommand } from "../../command.ts";
import { configOption, jsonOption, pageOptions, textOption } from "../../options.ts";
import { runningSpeaker } from "../../running-speaker.ts";

const filterOptions = {
  match: {
    choices: ["exact", "longest", "inside", "covering"],
    requiresArg: true,
    describe: "How the prefix is matched: exactly unless set, and an address by its longest prefix",
  },
  neighbor: textOption("Only routes from this address or AS"),
  to: textOption("Only what this address or AS is sent, as it is sent"),
  as: textOption("Only routes with this AS in the path"),
  origin: textOption("Only routes that this AS originates"),
  family: textOption("Only ipv4 or ipv6"),
  verdict: {
    choices: ["accepted", "rejected", "valid", "unverified", "invalid"],
    requiresArg: true,
    describe: "Only routes with this outcome, or this soBGP state",
  },
  reason: textOption("Only routes with this reason code"),
  best: { type: "boolean", describe: "Only the best route of each prefix" },
} as const satisfies Record<string, Options>;

export const showRoutesCommand = defineCommand({
  usage: "routes [prefix]",
  summary: "List routes in order of prefix, the rejected ones too",
  examples: [
    ["sobgp show routes 10.0.0.0/8 --match inside", "All within a block"],
    ["sobgp show routes --neighbor AS64511 --verdict rejected", "What was refused from one member"],
    ["sobgp show routes --to 192.0.2.11 --json", "What one member is sent, with every attribute"],
  ],
  options: (parser) =>
    parser
      .positional("prefix", { type: "string", describe: "A prefix or an address" })
      .options({ config: configOption, ...filterOptions, ...pageOptions, json: jsonOption }),
  async run(args): Promise<void> {
    const { routesMethod } = await import("../../../control/methods.ts");
    const { printRoutes } = await import("../../../reports/routes.ts");
    const { checkedOptions } = await import("../../checked-options.ts");
    const { typed } = checkedOptions(routesMethod.params, args);
    await printRoutes((await runningSpeaker(args.config)).stream(routesMethod, typed), args.json);
  },
});
