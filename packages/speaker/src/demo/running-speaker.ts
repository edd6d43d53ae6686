// A built lab's speakers, run inside this process so that none can outlive it. They are asked
// through their control sockets, as `sobgp show` would ask them.
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import pino from "pino";
import { loadConfig } from "../config/load.ts";
import { ControlClient } from "../control/client.ts";
import { certificatesMethod, routesMethod } from "../control/methods.ts";
import { type Daemon, openDaemon } from "../daemon.ts";
import { configFileOf } from "../lab/build.ts";
import type { LabAs } from "../lab/lab.ts";
import type { RouteView } from "../status/route-view.ts";

const PATIENCE_MS = 60_000;
const POLL_MS = 25;

export class RunningSpeaker {
  readonly as: LabAs;
  readonly control: ControlClient;
  readonly #daemon: Daemon;
  /** How many routes it announces. */
  readonly announced: number;

  static async start(folder: string, as: LabAs): Promise<RunningSpeaker> {
    const config = loadConfig(configFileOf(folder, as));
    const log = pino(pino.destination({ dest: join(dirname(config.file), "sobgp.log"), sync: true }));
    return new RunningSpeaker(as, await openDaemon(config, log));
  }

  private constructor(as: LabAs, daemon: Daemon) {
    const { stateDir, announce } = daemon.speaker.config;
    this.as = as;
    this.#daemon = daemon;
    this.control = new ControlClient(stateDir);
    this.announced = announce.length;
  }

  /** Those that it has received, or with `to`, those that it sends to that AS. */
  async routes(to?: LabAs): Promise<RouteView[]> {
    const routes: RouteView[] = [];
    for await (const batch of this.control.stream(routesMethod, { to: to && `AS${to.asn}` }))
      routes.push(...batch.routes);
    return routes.filter(({ neighbor }) => neighbor !== "local");
  }

  /** Once it does, its answers about routes take these certificates into account. */
  async holds(ids: readonly string[]): Promise<boolean> {
    const held = new Set<string>();
    for await (const { certificates } of this.control.stream(certificatesMethod, {})) {
      for (const { id } of certificates) held.add(id);
    }
    return ids.every((id) => held.has(id));
  }

  close(): Promise<void> {
    return this.#daemon.close();
  }
}

export async function until(
  what: string,
  condition: () => Promise<boolean>,
  signal: AbortSignal,
): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`gave up waiting for ${what}`);
    await setTimeout(POLL_MS, undefined, { signal });
  }
}
