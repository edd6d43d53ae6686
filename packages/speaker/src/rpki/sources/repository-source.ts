import { setTimeout } from "node:timers/promises";
import type { RpkiPayloads } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { inWorker } from "../../background/in-worker.ts";
import { refreshAndScan } from "../repository/rsync.ts";
import type { RepositoryScan } from "../repository/scan-folder.ts";
import type { RepositorySettings } from "../repository/settings.ts";
import { Repeater } from "./repeater.ts";
import type { Source, SourceDetails } from "./source.ts";

/** Time enough for a publisher that was caught halfway to finish. */
const SETTLE_MS = 1000;
const LOGGED_REJECTIONS = 20;

/** The local repository, validated again on a timer. */
export class RepositorySource implements Source {
  readonly kind = "repository";
  readonly name = "repository";
  updatedAt = Date.now();
  isAwaited: boolean;
  readonly #settings: RepositorySettings;
  readonly #log: Logger;
  readonly #repeater = new Repeater();
  #scan: RepositoryScan;
  #problem: string | undefined;

  /** Scans what is on the disk. The first rsync follows on `start`, so that no host can hold this up. */
  static async load(settings: RepositorySettings, log: Logger): Promise<RepositorySource> {
    return new RepositorySource(settings, log, await inWorker("scanFolder", [settings, Date.now()]));
  }

  private constructor(settings: RepositorySettings, log: Logger, scan: RepositoryScan) {
    this.#settings = settings;
    this.#log = log;
    this.#scan = scan;
    this.isAwaited = settings.rsyncHosts.length > 0;
  }

  get payloads(): RpkiPayloads {
    return this.#scan.payloads;
  }

  details(): SourceDetails {
    return { problem: this.#problem, rejected: this.#scan.rejected.length };
  }

  start(changed: () => void): void {
    this.#report(this.#scan.rejected);
    const pause = this.#settings.rescan * 1000;
    this.#repeater.start(this.isAwaited ? 0 : pause, pause, async (signal) => {
      const problems = new Set<string>();
      try {
        await this.#rescan(signal, problems);
      } catch (error) {
        if (signal.aborted) return;
        problems.add(`the last scan stays in force: ${(error as Error).message}`);
      }
      for (const reason of problems) this.#log.warn({ reason }, "cannot refresh the RPKI repository");
      this.#problem = [...problems].at(-1);
      this.isAwaited = false;
      changed();
    });
  }

  close(): Promise<void> {
    return this.#repeater.stop();
  }

  async #rescan(signal: AbortSignal, problems: Set<string>): Promise<void> {
    const settings = this.#settings;
    const known = new Set(this.#scan.rejected.map(({ uri, reason }) => `${uri} ${reason}`));
    const news = ({ rejected }: RepositoryScan): RepositoryScan["rejected"] =>
      rejected.filter(({ uri, reason }) => !known.has(`${uri} ${reason}`));
    const scanOnce = (): Promise<RepositoryScan> =>
      refreshAndScan(settings, this.#scan.modules, {
        scan: () => inWorker("scanFolder", [settings, Date.now()], signal),
        warn: (problem) => problems.add(problem),
        signal,
      });
    let scan = await scanOnce();
    if (news(scan).length > 0) scan = await setTimeout(SETTLE_MS, undefined, { signal }).then(scanOnce);
    this.#report(news(scan));
    this.#scan = scan;
    this.updatedAt = Date.now();
  }

  #report(rejected: RepositoryScan["rejected"]): void {
    for (const rejection of rejected.slice(0, LOGGED_REJECTIONS))
      this.#log.warn(rejection, "RPKI object rejected");
    const more = rejected.length - LOGGED_REJECTIONS;
    if (more > 0) this.#log.warn({ more }, "more RPKI objects were rejected; `sobgp rpki scan` lists them");
  }
}
