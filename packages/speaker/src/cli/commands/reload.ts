import { resolve } from "node:path";
import { print, printJson } from "../../terminal/output.ts";
import { defineCommand } from "../command.ts";
import { configOption, jsonOption } from "../options.ts";
import { runningSpeaker } from "../running-speaker.ts";

export const reloadCommand = defineCommand({
  usage: "reload",
  summary: "Apply the configuration file as it is now, as SIGHUP does; a bad file is refused whole",
  examples: [["sobgp reload --config /etc/sobgp/sobgp.yaml", "After editing it, or a file that it names"]],
  options: (parser) => parser.options({ config: configOption, json: jsonOption }),
  async run({ config, json }): Promise<void> {
    const { reloadMethod } = await import("../../control/methods.ts");
    const summary = await (await runningSpeaker(config)).ask(reloadMethod, { file: resolve(config) });
    if (json) return printJson(summary);
    print(`Reloaded ${summary.file}`);
    for (const change of ["added", "removed", "reset"] as const) {
      if (summary[change].length > 0) print(`  ${change}: ${summary[change].join(", ")}`);
    }
  },
});
