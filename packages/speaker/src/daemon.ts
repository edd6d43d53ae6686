// `sobgp run`: the speaker as a process, with its control socket and signals.
import { setFlagsFromString } from "node:v8";
import type { Logger } from "pino";
import { serveCertificateAdd } from "./certificates/add-method.ts";
import type { Config } from "./config/config.ts";
import { loadConfig } from "./config/load.ts";
import { serveControl } from "./control/serve.ts";
import { ControlServer } from "./control/server.ts";
import { HttpOutlet } from "./http/outlet.ts";
import { createLogger } from "./log/logger.ts";
import { exportedVrps, exportVrpsMethod } from "./rpki/feed/export-method.ts";
import { Speaker } from "./speaker.ts";

/** A speaker with all that serves it. */
export interface Daemon {
  readonly speaker: Speaker;
  close(): Promise<void>;
}

/** Resolves when a signal has stopped it. */
export async function runDaemon(configFile: string): Promise<void> {
  const config = loadConfig(configFile);
  const log = createLogger(config.log.level);
  const opening = openDaemon(config, log);
  // The speaker logs a reload that it refuses.
  process.on("SIGHUP", () => opening.then(({ speaker }) => speaker.reload()).catch(() => {}));
  const daemon = await opening;
  tuneCollectorForRouting();
  const stopping = nextSignal("SIGTERM", "SIGINT");
  log.info({ asn: config.asn, neighbors: config.neighbors.length }, "started");
  try {
    // A store that cannot be refilled ends the wait too, with its error.
    const signal = await Promise.race([stopping, daemon.speaker.certificates.refilled.then(() => stopping)]);
    log.info(`${signal}: closing the sessions`);
  } finally {
    await daemon.close();
  }
}

export async function openDaemon(config: Config, log: Logger): Promise<Daemon> {
  // First, because it is what refuses a second speaker on the same folder.
  const control = await ControlServer.open(config.stateDir);
  try {
    const speaker = await Speaker.start(config, log, (each) => [new HttpOutlet(each)]);
    serveControl(control, speaker);
    serveCertificateAdd(control, speaker.certificates);
    control.handle(exportVrpsMethod, () => exportedVrps(speaker.certificates.blocks()));
    return { speaker, close: () => speaker.close().finally(() => control.close()) };
  } catch (error) {
    await control.close();
    throw error;
  }
}

/** Routes live in typed arrays, so once the certificates are loaded nearly every new object dies young. */
function tuneCollectorForRouting(): void {
  // V8 would see one burst of batches survive, and put all later ones straight into the old generation.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // With so few survivors, waking other threads costs more than they save.
  setFlagsFromString("--no-parallel-scavenge");
}

/** A second signal then ends the process at once. */
function nextSignal(...signals: NodeJS.Signals[]): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    const received = (signal: NodeJS.Signals): void => {
      for (const each of signals) process.off(each, received);
      resolve(signal);
    };
    for (const signal of signals) process.on(signal, received);
  });
}
