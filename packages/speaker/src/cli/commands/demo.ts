import { parseInteger } from "../../input/numbers.ts";
import { defineCommand, ExitStatus } from "../command.ts";
import { jsonOption } from "../options.ts";

export const demoCommand = defineCommand({
  usage: "demo",
  summary: "Run a small exchange on loopback, from nothing to a rejected hijack",
  examples: [
    ["sobgp demo", "Make keys, start the speakers, show each kind of refusal, and clean up"],
    ["sobgp demo --keep", "Leave it running, with the looking glass"],
  ],
  options: (parser) =>
    parser
      .option("keep", {
        type: "boolean",
        default: false,
        describe: "Keep running until Ctrl-C, and serve the looking glass",
      })
      .option("port", {
        type: "string",
        coerce: (text: string) => parseInteger(text, 0, 65535),
        describe: "The looking glass's port; 0 for any. Unless given, 8179 if it is free",
      })
      .option("json", jsonOption),
  async run(args) {
    const { runDemo } = await import("../../demo/run-demo.ts");
    return (await runDemo(args)) ? ExitStatus.Done : ExitStatus.Fault;
  },
});
