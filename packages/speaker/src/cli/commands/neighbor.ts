import type { NeighborAction } from "../../control/methods.ts";
import { print, printJsonLines } from "../../terminal/output.ts";
import { type Command, defineCommand, defineGroup } from "../command.ts";
import { configOption, jsonOption } from "../options.ts";
import { runningSpeaker } from "../running-speaker.ts";

function actionCommand(
  action: NeighborAction,
  summary: string,
  example: [line: string, meaning: string],
): Command {
  const closes = action === "shutdown" || action === "reset";
  return defineCommand<{ neighbor: string; config: string; json: boolean; message?: string[] }>({
    usage: `${action} <neighbor>${closes ? " [message..]" : ""}`,
    summary,
    examples: [example],
    options(parser) {
      const common = parser
        .positional("neighbor", {
          type: "string",
          demandOption: true,
          describe: "An address, or an AS for all its sessions",
        })
        .options({ config: configOption, json: jsonOption });
      return closes
        ? common.positional("message", {
            type: "string",
            array: true,
            describe: "Sent to the neighbour (RFC 9003)",
          })
        : common;
    },
    async run({ neighbor, message, config, json }): Promise<void> {
      const { neighborMethod } = await import("../../control/methods.ts");
      const speaker = await runningSpeaker(config);
      const outcomes = await speaker.ask(neighborMethod, {
        action,
        neighbor,
        message: message?.join(" ") || undefined,
      });
      if (json) printJsonLines(outcomes);
      else for (const { name, outcome } of outcomes) print(`${name}: ${outcome}`);
    },
  });
}

export const neighborCommand = defineGroup("neighbor", "Act on one session of the running speaker", [
  actionCommand(
    "shutdown",
    "Close the session, and keep it down until it is enabled or the speaker restarts",
    ['sobgp neighbor shutdown 192.0.2.11 "Port upgrade, back at 14:00"', "Tell the member why"],
  ),
  actionCommand("enable", "End a shutdown, a prefix limit's hold or a back-off", [
    "sobgp neighbor enable AS64511",
    "Let all of a member's sessions return",
  ]),
  actionCommand("reset", "Close the session, and let it come back", [
    "sobgp neighbor reset 192.0.2.11",
    "Start it afresh",
  ]),
  actionCommand("refresh", "Send it our routes again, and ask for its own", [
    "sobgp neighbor refresh 192.0.2.11",
    "With no loss of the session",
  ]),
]);
