// Brings a topology up in containerlab's order: the daemons, then the links, then the exec lines.
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { RunningLab } from "./running-lab.ts";
import { Sandbox, SEARCH_PATH } from "./sandbox.ts";
import type { Topology, TopologyNode } from "./topology-file.ts";

const TOOLS = { ip: "iproute2", unshare: "util-linux", nsenter: "util-linux" };
const LOG_LINES = 10;

/** `sobgp` is the script that runs us. If any step fails, nothing is left running. */
export async function deploy({ nodes, links }: Topology, lab: RunningLab, sobgp: string): Promise<void> {
  demandPrograms(nodes);
  lab.begin();
  try {
    await settleAll(
      nodes.map(async ({ name, binds }) =>
        lab.record(name, await Sandbox.create({ hostname: name, binds, sobgp, detached: true })),
      ),
    );
    await settleAll(nodes.map((node) => start(node, lab)));
    for (const [near, far] of links)
      await lab.sandbox(near.node).connect(near.port, lab.sandbox(far.node), far.port);
    await settleAll(
      nodes.map(async ({ name, exec }) => {
        const sandbox = lab.sandbox(name);
        for (const command of exec)
          await sandbox.run(...command).catch((error) => blame(name, error.message));
      }),
    );
  } catch (error) {
    await lab.end();
    throw error;
  }
}

async function start({ name, command, program }: TopologyNode, lab: RunningLab): Promise<void> {
  const log = openSync(lab.logOf(name), "a", 0o600);
  const sandbox = lab.sandbox(name);
  const daemon = sandbox.spawn(command, { detached: true, stdio: ["ignore", log, log] });
  daemon.unref();
  closeSync(log);
  if (program === undefined || (await sandbox.becomesReady(daemon, program.ready))) return;
  const lastLines = readFileSync(lab.logOf(name), "utf8").trim().split("\n").slice(-LOG_LINES);
  blame(name, ["its router did not start:", ...lastLines].join("\n"));
}

function blame(node: string, problem: string): never {
  throw new Error(`${node}: ${problem}`);
}

function demandPrograms(nodes: readonly TopologyNode[]): void {
  const needs = [TOOLS, ...nodes.map(({ program }) => program?.needs ?? {})].flatMap(Object.entries);
  const isInstalled = (program: string): boolean =>
    SEARCH_PATH.split(":").some((folder) => existsSync(join(folder, program)));
  const missing = new Set(needs.filter(([program]) => !isInstalled(program)).map(([, name]) => name));
  if (missing.size > 0)
    throw new Error(`this lab needs more programs; on Debian: apt install ${[...missing].join(" ")}`);
}

/** Fails only once all have finished, so that no sandbox appears after the lab has been taken down. */
async function settleAll(steps: readonly Promise<void>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(steps))
    if (outcome.status === "rejected") throw outcome.reason;
}
