// What the suites share: their options, and one run of one server.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { EXTRA_MEMBERS, Exchange } from "../exchange/exchange.ts";
import type { Lan } from "../exchange/lan.ts";
import type { Rules } from "../exchange/scoreboard.ts";
import type { ServerName, ServerSettings } from "../servers/configurations.ts";
import { Server } from "../servers/server.ts";
import { recordedWorkload } from "../workload/recorded.ts";
import { type Shape, syntheticWorkload } from "../workload/synthetic.ts";
import type { Workload } from "../workload/workload.ts";

export interface Bench {
  readonly lan: Lan;
  readonly servers: readonly ServerName[];
  readonly seed: number;
  /** Multiplies the size of each made-up table. */
  readonly scale: number;
  readonly mrt: readonly string[];
  readonly origins: string | undefined;
  readonly vrps: string | undefined;
  readonly cache: string;
}

/** Named by what was measured and its unit, such as "load s". */
export type Figures = Record<string, number>;

export interface Suite {
  readonly title: string;
  /** Each is run in turn, and the whole round is repeated. */
  readonly rows: Readonly<Record<string, () => Promise<Figures>>>;
}

/** BIRD and FRR listen before their neighbors are ready, and hold back their first UPDATEs. */
const SETTLING_MS = 3000;

export function madeUp(bench: Bench, shape: Shape): Workload {
  return syntheticWorkload({ ...shape, prefixes: Math.ceil(shape.prefixes * bench.scale) }, bench.seed);
}

/** The MRT files, or else one made-up full table; and at least two members that only listen. */
export function fullTable(bench: Bench): Workload {
  const table =
    bench.mrt.length > 0
      ? recordedWorkload(bench.mrt)
      : madeUp(bench, { members: 1, prefixes: 600_000, announcers: 1 });
  return { ...table, memberCount: table.memberCount + 2 };
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "sobgp-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Starts a server, connects the members, and adds what the server used to the figures of `play`. */
export async function trial(
  { lan }: Bench,
  name: ServerName,
  workload: Workload,
  settings: Omit<ServerSettings, "memberCount"> & Pick<Rules, "accepts"> & { folder?: string },
  play: (exchange: Exchange, server: Server) => Promise<Figures>,
): Promise<Figures> {
  const isOurs = name === "sobgp";
  const exchange = new Exchange(workload, { ...settings, hidesPaths: !isOurs });
  const memberCount = workload.memberCount + EXTRA_MEMBERS;
  return inScratchFolder(async (folder) => {
    const server = await Server.start(lan, name, settings.folder ?? folder, { ...settings, memberCount });
    try {
      if (!isOurs) await sleep(SETTLING_MS);
      await exchange.connect();
      if (isOurs) await exchange.addCanary().then(() => server.longestStall());
      else await sleep(SETTLING_MS);
      const figures = {
        ...(await play(exchange, server)),
        "CPU s": server.cpuSeconds,
        "peak MB": server.peakMegabytes,
      };
      return isOurs ? { ...figures, "longest stall ms": await server.longestStall() } : figures;
    } finally {
      await exchange.close();
      await server.stop();
    }
  });
}
