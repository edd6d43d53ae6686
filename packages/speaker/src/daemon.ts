// `sobgp run`: the speaker as a process, with its control socket and signals.
import { serveCertificateAdd } from "./certificates/add-method.ts";
import { loadConfig } from "./config/load.ts";
import { serveControl } from "./control/serve.ts";
import { ControlServer } from "./control/server.ts";
import { createLogger } from "./log/logger.ts";
import { exportedVrps, exportVrpsMethod } from "./rpki/feed/export-method.ts";
import { Speaker } from "./speaker.ts";

/** Resolves when a signal has stopped it. */
export async function runDaemon(configFile: string): Promise<void> {
  const config = loadConfig(configFile);
  const log = createLogger(config.log.level);
  // First, because it is what refuses a second speaker on the same folder.
  const control = await ControlServer.open(config.stateDir);
  try {
    const starting = Speaker.start(config, log);
    // The speaker logs a reload that it refuses.
    process.on("SIGHUP", () => starting.then((speaker) => speaker.reload()).catch(() => {}));
    const speaker = await starting;
    serveControl(control, speaker);
    serveCertificateAdd(control, speaker.certificates);
    control.handle(exportVrpsMethod, () => exportedVrps(speaker.certificates.store?.blocks()));
    const stopping = nextSignal("SIGTERM", "SIGINT");
    log.info({ asn: config.asn, neighbors: config.neighbors.length }, "started");
    log.info(`${await stopping}: closing the sessions`);
    await speaker.close();
  } finally {
    await control.close();
  }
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
