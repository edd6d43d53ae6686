import { defineCommand } from "../command.ts";
import { configOption } from "../options.ts";

export const runCommand = defineCommand({
  usage: "run",
  summary: "Run the speaker in the foreground; SIGHUP reloads it, and SIGTERM stops it",
  examples: [["sobgp run --config /etc/sobgp/sobgp.yaml", "Log to standard error until stopped"]],
  options: (parser) => parser.options({ config: configOption }),
  async run(args): Promise<void> {
    const { runDaemon } = await import("../../daemon.ts");
    await runDaemon(args.config);
    // Log lines that wait for a reader would keep the process alive.
    setTimeout(() => process.exit(), 1000).unref();
  },
});
