import { counted } from "../../terminal/count.ts";
import { printJson, printNote } from "../../terminal/output.ts";
import { clearProgress, showProgress } from "../../terminal/progress.ts";
import { CommandError, defineCommand } from "../command.ts";
import { configOption, jsonOption } from "../options.ts";
import { runningSpeaker } from "../running-speaker.ts";

export const dumpCommand = defineCommand({
  usage: "dump <file>",
  summary: "Write the running speaker's routes as an MRT table",
  examples: [
    ["sobgp dump rib.mrt.gz", "The accepted routes, gzipped"],
    ["sobgp dump --all - | bgpdump -m -", "Rejected ones too, as text"],
  ],
  options: (parser) =>
    parser
      .positional("file", {
        type: "string",
        demandOption: true,
        describe: "Gzipped if it ends in .gz; - is standard output",
      })
      .options({
        config: configOption,
        all: { type: "boolean", default: false, describe: "Include the rejected routes" },
        json: jsonOption,
      }),
  async run({ config, file, all, json }): Promise<void> {
    if (file === "-" && (json || process.stdout.isTTY)) {
      throw new CommandError("MRT is binary: name a file, or pipe it on without --json");
    }
    const { dumpMethod } = await import("../../control/methods.ts");
    const { writeStreamed } = await import("../../files/streamed-write.ts");
    const speaker = await runningSpeaker(config);
    let routes = 0;
    async function* chunks(): AsyncGenerator<Buffer> {
      for await (const piece of speaker.stream(dumpMethod, { all })) {
        routes += piece.routes;
        showProgress(() => `${counted(routes, "route")} so far`);
        yield Buffer.from(piece.base64, "base64");
      }
    }
    await writeStreamed(file, chunks());
    clearProgress();
    if (json) printJson({ file, routes });
    else if (file !== "-") printNote(`Wrote ${counted(routes, "route")} to ${file}`);
  },
});
