import { printJsonLines } from "../../../terminal/output.ts";
import { defineCommand } from "../../command.ts";
import { configOption, jsonOption } from "../../options.ts";
import { runningSpeaker } from "../../running-speaker.ts";

export const showNeighborsCommand = defineCommand({
  usage: "neighbors [neighbor]",
  summary: "List the sessions with their route counts, or show one in full",
  examples: [
    ["sobgp show neighbors", "All of them"],
    ["sobgp show neighbors AS64511", "What was negotiated with one member, and why its routes are refused"],
  ],
  options: (parser) =>
    parser
      .positional("neighbor", { type: "string", describe: "An address or an AS" })
      .options({ config: configOption, json: jsonOption }),
  async run({ config, neighbor, json }): Promise<void> {
    const { neighborsMethod } = await import("../../../control/methods.ts");
    const { printNeighbor, printNeighbors } = await import("../../../reports/neighbors.ts");
    const neighbors = await (await runningSpeaker(config)).ask(neighborsMethod, { neighbor });
    if (json) printJsonLines(neighbors);
    else if (neighbor === undefined) printNeighbors(neighbors);
    else neighbors.forEach(printNeighbor);
  },
});
