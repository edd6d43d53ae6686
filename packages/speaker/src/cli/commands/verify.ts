import { defineCommand } from "../command.ts";
import { atOption, configOption, jsonOption, relationOption } from "../options.ts";

export const verifyCommand = defineCommand({
  usage: "verify <routes>",
  summary: "Give the verdict on each route in a file, with no speaker running",
  examples: [
    ["echo '10.1.0.0/16 64511 64501' | sobgp verify -", "One typed route"],
    ["sobgp verify --relation provider --json rib.mrt.gz", "A whole table, as a provider would send it"],
  ],
  options: (parser) =>
    parser
      .positional("routes", {
        type: "string",
        demandOption: true,
        describe: "MRT or text, or - for standard input",
      })
      .options({ config: configOption, at: atOption, relation: relationOption, json: jsonOption }),
  async run(args): Promise<void> {
    const { verifyRoutes } = await import("../../offline/verify.ts");
    await verifyRoutes(args);
  },
});
