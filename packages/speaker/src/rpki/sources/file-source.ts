import { stat } from "node:fs/promises";
import type { RpkiPayloads } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { inWorker } from "../../background/in-worker.ts";
import type { VrpFileLimits } from "../vrp-file.ts";
import { Repeater } from "./repeater.ts";
import type { Source, SourceDetails } from "./source.ts";

const POLL_MS = 1000;

/** A validator's export, read again when it changes. A bad new version leaves the old data in force. */
export class FileSource implements Source {
  readonly kind = "file";
  readonly isAwaited = false;
  readonly name: string;
  payloads: RpkiPayloads;
  updatedAt = Date.now();
  readonly #limits: VrpFileLimits;
  readonly #log: Logger;
  readonly #repeater = new Repeater();
  /** Of the version last tried, good or bad. */
  #stamp: string;
  #problem: string | undefined;

  /** Throws if the file is bad. `previous` saves reading a file that has not changed. */
  static async load(
    path: string,
    limits: VrpFileLimits,
    log: Logger,
    previous?: Source,
  ): Promise<FileSource> {
    const stamp = await stampOf(path, limits);
    const isSame = previous instanceof FileSource && previous.#stamp === stamp && !previous.#problem;
    const payloads = isSame ? previous.payloads : await inWorker("readVrpFile", [path, limits]);
    return new FileSource(path, limits, log, stamp, payloads);
  }

  private constructor(
    path: string,
    limits: VrpFileLimits,
    log: Logger,
    stamp: string,
    payloads: RpkiPayloads,
  ) {
    this.name = path;
    this.#limits = limits;
    this.#log = log;
    this.#stamp = stamp;
    this.payloads = payloads;
  }

  details(): SourceDetails {
    return { problem: this.#problem };
  }

  start(changed: () => void): void {
    this.#repeater.start(POLL_MS, POLL_MS, async (signal) => {
      const stamp = await stampOf(this.name, this.#limits);
      if (stamp === this.#stamp) return;
      this.#stamp = stamp;
      try {
        this.payloads = await inWorker("readVrpFile", [this.name, this.#limits], signal);
        this.updatedAt = Date.now();
        this.#problem = undefined;
        changed();
      } catch (error) {
        if (signal.aborted) return;
        this.#problem = (error as Error).message;
        this.#log.warn(
          { source: this.name, reason: this.#problem },
          "keeping the VRP file's earlier content",
        );
      }
    });
  }

  close(): Promise<void> {
    return this.#repeater.stop();
  }
}

/** Polling this also sees a file that is renamed into place, or on a network mount; watching does not. */
async function stampOf(path: string, limits: VrpFileLimits): Promise<string> {
  const stats = await stat(path).catch(() => undefined);
  return [stats?.ino, stats?.size, stats?.ctimeMs, limits.vrpsPerSource, limits.vrpFileBytes].join(" ");
}
