import { realpathSync } from "node:fs";
import { decodeCertificate } from "@sobgp/sobgp-certs";
import { loadConfigInBackground } from "../config/load-in-background.ts";
import { explainLive } from "../explain/explain-live.ts";
import { paced } from "../limits/paced.ts";
import type { Neighbor } from "../routing/neighbor.ts";
import type { Speaker } from "../speaker.ts";
import { searchCertificates } from "../status/certificates.ts";
import { neighborsCalled } from "../status/neighbor-lookup.ts";
import { neighborViews } from "../status/neighbors.ts";
import { searchRoutes } from "../status/route-search.ts";
import { speakerSummary } from "../status/summary.ts";
import { dumpTable } from "../status/table-dump.ts";
import { whatIf } from "../what-if/what-if.ts";
import * as methods from "./methods.ts";
import type { ControlServer } from "./server.ts";

export function serveControl(control: ControlServer, speaker: Speaker): void {
  control.handle(methods.summaryMethod, () => speakerSummary(speaker));
  control.handle(methods.neighborsMethod, ({ neighbor }) => neighborViews(speaker, neighbor));
  control.handle(methods.routesMethod, (filter, signal) => searchRoutes(speaker, filter, signal));
  control.handle(methods.certificatesMethod, async (filter, signal) =>
    searchCertificates(await speaker.certificates.store(), filter, signal),
  );
  control.handle(methods.explainMethod, ({ prefix, neighbor }, signal) =>
    explainLive(speaker, prefix, neighbor, signal),
  );

  control.handle(methods.dumpMethod, async function* ({ all }, signal) {
    for await (const { bytes, routes } of dumpTable(speaker, all, signal)) {
      if (bytes.length > 0) yield { base64: Buffer.from(bytes).toString("base64"), routes };
    }
  });

  control.handle(methods.whatIfMethod, async function* ({ certificates: encoded, config, limit }, signal) {
    const certificates = [];
    for await (const text of paced(encoded, signal))
      certificates.push(decodeCertificate(Buffer.from(text, "base64")));
    yield* whatIf(
      speaker,
      { certificates, config: config && (await loadConfigInBackground(config.file, config.text)), limit },
      signal,
    );
  });

  control.handle(methods.reloadMethod, async ({ file }) => {
    const running = speaker.config.file;
    // Another file can name the same stateDir; reporting success would say that it had been applied.
    if (file !== running && realpathSync(file) !== realpathSync(running)) {
      throw new Error(`the speaker reloads the file that it started with, ${running}, and not ${file}`);
    }
    try {
      return { file: running, ...(await speaker.reload()) };
    } catch (error) {
      throw new Error(`${(error as Error).message}\nnothing was reloaded: the old configuration still runs`);
    }
  });

  control.handle(methods.neighborMethod, ({ action, neighbor, message }) =>
    neighborsCalled(speaker, neighbor).map((each) => ({
      name: each.config.name,
      outcome: act(each, action, message),
    })),
  );
}

/** Returns what came of it. */
function act(neighbor: Neighbor, action: methods.NeighborAction, message: string | undefined): string {
  const { peer } = neighbor;
  const { idle, session } = peer.status();
  switch (action) {
    case "shutdown":
      peer.shutdown(message);
      return "shut down";
    case "enable":
      peer.enable();
      return idle ? "enabled" : "was already enabled";
    case "reset":
      peer.reset(message);
      return idle?.cause === "shutdown" ? "stays shut down" : "reset";
    case "refresh":
      if (!neighbor.refresh()) return "has no session to refresh";
      return session?.routeRefresh
        ? "sending our routes again, and asking for its own"
        : "sending our routes again; it cannot be asked for its own";
  }
}
