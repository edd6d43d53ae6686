import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { configFileOf } from "../lab/build.ts";
import { loadLab } from "../lab/load.ts";
import { toned } from "../terminal/color.ts";
import { print, printError, printJson } from "../terminal/output.ts";
import { Cast } from "./expected.ts";
import { freePorts, LOCALHOST } from "./ports.ts";
import { printScene } from "./scenes.ts";
import { castAs, Story } from "./story.ts";

/** From the sources, or from the bundle in dist/. */
const PACKAGE_ROOT = import.meta.url.endsWith(".ts") ? "../../../../" : "../";
const LAB_FILE = fileURLToPath(new URL(`${PACKAGE_ROOT}examples/demo/lab.yaml`, import.meta.url));
const HTTP_PORT = 8179;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface DemoOptions {
  readonly keep: boolean;
  /** The looking glass's; 0 for any that is free. */
  readonly port: number | undefined;
  readonly json: boolean;
}

/** Says whether it got to the end with every outcome as expected. */
export async function runDemo({ keep, port, json }: DemoOptions): Promise<boolean> {
  const lab = loadLab(LAB_FILE);
  const server = castAs(lab, Cast.server);
  const http = keep ? await httpAddress(port) : undefined;
  if (http !== undefined) server.typed.config = { ...server.typed.config, http: { listen: http } };

  const folder = mkdtempSync(join(tmpdir(), "sobgp-demo-"));
  // On exit, so that the keys also go when a closed pipe ends the process.
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  const stop = new AbortController();
  for (const signal of SIGNALS) process.once(signal, () => stop.abort(new Error("the demo was interrupted")));
  const story = new Story(lab, folder, stop.signal);
  try {
    for await (const scene of story.tell()) (json ? printJson : printScene)(scene);
    for (const surprise of story.surprises) printError(surprise);
    if (story.surprises.length > 0) return false;
    const running =
      http === undefined
        ? undefined
        : { lookingGlass: `http://${http}/`, config: configFileOf(folder, server) };
    if (json) printJson({ scene: "end", ...running });
    else printEnding(running);
    if (keep && !stop.signal.aborted) await once(stop.signal, "abort");
    return true;
  } catch (error) {
    throw stop.signal.reason ?? error;
  } finally {
    await story.close();
  }
}

async function httpAddress(wanted: number | undefined): Promise<string> {
  const free = (port: number): Promise<number[]> => freePorts([{ host: LOCALHOST, port }]);
  const [port] = await (wanted === undefined ? free(HTTP_PORT).catch(() => free(0)) : free(wanted));
  return `${LOCALHOST}:${port}`;
}

function printEnding(running: { lookingGlass: string; config: string } | undefined): void {
  print();
  print(toned("good", "Every outcome was the expected one."));
  if (running === undefined) {
    print("To look around in it, run: sobgp demo --keep");
    return;
  }
  print();
  print("Looking glass: ", toned("strong", running.lookingGlass));
  print(`Or ask why:    sobgp explain 10.18.0.0/16 --config ${running.config}`);
  print("Ctrl-C stops the exchange and removes its files.");
}
