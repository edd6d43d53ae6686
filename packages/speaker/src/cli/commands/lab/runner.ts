// Running a containerlab topology without containers.
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { constants } from "node:os";
import type { Options } from "yargs";
import type { RunningLab } from "../../../lab/namespaces/running-lab.ts";
import { print, printJson, printNote } from "../../../terminal/output.ts";
import { printTable } from "../../../terminal/table.ts";
import { CommandError, defineCommand } from "../../command.ts";
import { jsonOption } from "../../options.ts";

const topologyOption = {
  alias: "t",
  type: "string",
  requiresArg: true,
  default: "build/lab.clab.yml",
  describe: "The containerlab topology file",
} as const satisfies Options;

async function labOf(topology: string): Promise<RunningLab> {
  const { RunningLab } = await import("../../../lab/namespaces/running-lab.ts");
  return new RunningLab(topology);
}

export const upCommand = defineCommand({
  usage: "up",
  summary: "Start a topology in Linux namespaces, with the host's own routers",
  examples: [["sobgp lab up", "As root, in the folder where the lab was built"]],
  options: (parser) => parser.option("topology", topologyOption).option("json", jsonOption),
  async run({ topology: file, json }) {
    const { readTopology } = await import("../../../lab/namespaces/topology-file.ts");
    const { deploy } = await import("../../../lab/namespaces/deploy.ts");
    const topology = readTopology(file);
    const lab = await labOf(file);
    await deploy(topology, lab, realpathSync(process.argv[1]));
    const nodes = topology.nodes.map(({ name }) => ({ node: name, log: lab.logOf(name) }));
    if (json) return nodes.forEach(printJson);
    printTable(["NODE", "LOG"], nodes.map(Object.values));
    printNote('The sessions need a few seconds. "sobgp lab down" ends the lab.');
  },
});

export const execCommand = defineCommand({
  usage: "exec <node> [command..]",
  summary: "Run a command, or a shell, on a node of a lab that is up",
  examples: [
    ["sobgp lab exec bird birdc show route", "Ask one router"],
    ["sobgp lab exec frr -- vtysh -c 'show bgp summary'", "A command with options goes after --"],
  ],
  options: (parser) =>
    parser
      .positional("node", { type: "string", demandOption: true, describe: "As the topology names it" })
      .positional("command", { type: "string", array: true, describe: "Its exit status becomes ours" })
      .option("topology", topologyOption),
  async run({ topology, node, command = [], _: [, , ...afterDashes] }) {
    const words = [...command, ...afterDashes.map(String)];
    if (words.length === 0 && !process.stdin.isTTY) throw new CommandError("name a command to run");
    const sandbox = (await labOf(topology)).sandbox(node);
    // The terminal sends Ctrl-C to the command too, and it is for the command to act on.
    process.on("SIGINT", () => {});
    const child = sandbox.spawn(words.length > 0 ? words : ["bash"], { stdio: "inherit" });
    await once(child, "exit");
    process.exitCode = child.exitCode ?? 128 + constants.signals[child.signalCode ?? "SIGKILL"];
  },
});

export const downCommand = defineCommand({
  usage: "down",
  summary: "End every process of a lab, and remove its links and logs",
  examples: [["sobgp lab down", "The build folder stays, with its keys"]],
  options: (parser) => parser.option("topology", topologyOption).option("json", jsonOption),
  async run({ topology, json }) {
    const stopped = await (await labOf(topology)).end();
    if (json) return printJson({ stopped });
    if (stopped.length > 0) print(`stopped ${stopped.join(", ")}`);
    else printNote(`${topology} was not up.`);
  },
});
