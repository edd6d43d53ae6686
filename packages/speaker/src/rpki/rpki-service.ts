import { isDeepStrictEqual } from "node:util";
import {
  type PayloadCounts,
  RpkiDatabase,
  type RpkiPayloads,
  type Steps,
  type ViewChanges,
} from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config } from "../config/config.ts";
import { formatHostPort } from "../config/endpoint.ts";
import { runSliced } from "../limits/run-sliced.ts";
import { repositorySettings } from "./repository/settings.ts";
import { CacheSource } from "./sources/cache-source.ts";
import { FileSource } from "./sources/file-source.ts";
import { RepositorySource } from "./sources/repository-source.ts";
import type { Source, SourceDetails } from "./sources/source.ts";

/** Expiry is by the wall clock, which may be stepped, so it is looked at rather than waited for. */
const CLOCK_CHECK_MS = 1000;

export type RpkiSourceStatus = Pick<Source, "kind" | "name" | "updatedAt"> & PayloadCounts & SourceDetails;

export interface RpkiReload {
  /** Resolves when the view holds the new files and scan. New caches follow when they answer. */
  commit(): Promise<void>;
  /** The view as it would be, apart from caches that are not yet connected. */
  preview(): Promise<RpkiDatabase>;
}

/** Keeps one view up to date from the repository, the VRP files and the RTR caches. */
export class RpkiService {
  readonly view = new RpkiDatabase();
  readonly #log: Logger;
  readonly #listeners: ((changes: ViewChanges) => void)[] = [];
  #config: Config;
  #sources: readonly Source[] = [];
  /** What a reload removed. It stays until the sources that replace it have answered (RFC 8210 §10). */
  readonly #outgoing = new Map<string, RpkiPayloads>();
  #waitTimer: NodeJS.Timeout | undefined;
  #markReady = (): void => {};
  #clock: NodeJS.Timeout | undefined;
  #applying = Promise.resolve();
  #isQueued = false;
  #logged = new Map<string, PayloadCounts>();

  /** Resolves when every source has loaded or `rpki.startupWait` is over. No route may go out before. */
  readonly ready = new Promise<void>((resolve) => {
    this.#markReady = resolve;
  });

  /** Resolves once the files and the repository are loaded, and throws if one cannot be. */
  static async start(config: Config, log: Logger): Promise<RpkiService> {
    const service = new RpkiService(config, log);
    await (await service.prepare(config)).commit();
    return service;
  }

  private constructor(config: Config, log: Logger) {
    this.#config = config;
    this.#log = log;
  }

  /** The listener is called in the same tick as the view changes. */
  onChange(listener: (changes: ViewChanges) => void): void {
    this.#listeners.push(listener);
  }

  status(): RpkiSourceStatus[] {
    return this.#sources.map((source) => {
      const { kind, name, updatedAt } = source;
      return { kind, name, ...this.view.count(name), updatedAt, ...source.details() };
    });
  }

  /** Reads the files and scans the repository. It may throw, and changes nothing. */
  async prepare(config: Config): Promise<RpkiReload> {
    const { vrpFiles = [], rtr = [] } = config.rpki ?? {};
    const running = (name: string): Source | undefined =>
      this.#sources.find((source) => source.name === name);
    const sources: Source[] = [];
    const settings = repositorySettings(config);
    if (settings) sources.push(await RepositorySource.load(settings, this.#log));
    for (const path of new Set(vrpFiles)) {
      sources.push(await FileSource.load(path, config.limits, this.#log, running(path)));
    }
    for (const [name, address] of new Map(rtr.map((each) => [formatHostPort(each), each]))) {
      sources.push(
        running(name) ?? new CacheSource(address, () => this.#config.limits.vrpsPerSource, this.#log),
      );
    }
    return {
      commit: () => this.#commit(config, sources),
      async preview(): Promise<RpkiDatabase> {
        const database = new RpkiDatabase();
        await runSliced(database.update(payloadsOf(sources), Date.now()));
        return database;
      },
    };
  }

  async close(): Promise<void> {
    clearInterval(this.#clock);
    clearTimeout(this.#waitTimer);
    this.#listeners.length = 0;
    await Promise.all(this.#sources.map((source) => source.close()));
    await this.#applying;
  }

  async #commit(config: Config, sources: readonly Source[]): Promise<void> {
    const removed = this.#sources.filter((source) => !sources.includes(source));
    const added = sources.filter((source) => !this.#sources.includes(source));
    this.#config = config;
    this.#sources = sources;
    if (added.some((source) => source.isAwaited)) {
      for (const [name, payloads] of payloadsOf(removed)) this.#outgoing.set(name, payloads);
      this.#beginWait(config.rpki?.startupWait ?? 0);
    }
    for (const source of added) source.start(() => void this.#apply());
    this.#clock ??= setInterval(
      () => this.view.isCurrent(Date.now()) || this.#apply(),
      CLOCK_CHECK_MS,
    ).unref();
    await Promise.all([this.#apply(), ...removed.map((source) => source.close())]);
  }

  #awaited(): string[] {
    return this.#sources.filter((source) => source.isAwaited).map(({ name }) => name);
  }

  #beginWait(seconds: number): void {
    this.#log.info({ sources: this.#awaited(), seconds }, "waiting for RPKI data");
    clearTimeout(this.#waitTimer);
    this.#waitTimer = setTimeout(() => {
      const sources = this.#awaited();
      if (sources.length > 0)
        this.#log.warn({ sources, seconds }, "gave up waiting for RPKI data; going on without it");
      this.#waitTimer = undefined;
      void this.#apply();
    }, seconds * 1000);
  }

  /** One update runs at a time, and calls made meanwhile share the next. */
  #apply(): Promise<void> {
    if (!this.#isQueued) {
      this.#isQueued = true;
      this.#applying = this.#applying
        .then(() => runSliced(this.#update()))
        .catch((err) => this.#log.error({ err }, "cannot apply an RPKI update"));
    }
    return this.#applying;
  }

  *#update(): Steps<void> {
    this.#isQueued = false;
    const isWaitOver = this.#waitTimer === undefined || this.#awaited().length === 0;
    if (isWaitOver) {
      clearTimeout(this.#waitTimer);
      this.#waitTimer = undefined;
      this.#outgoing.clear();
    }
    const payloads = new Map([...this.#outgoing, ...payloadsOf(this.#sources)]);
    const changes = yield* this.view.update(payloads, Date.now());
    if (isWaitOver) this.#markReady();
    this.#logCounts();
    if (changes.blocks.length > 0 || changes.ases.length > 0 || changes.asRanges?.length) {
      for (const listener of this.#listeners) listener(changes);
    }
  }

  #logCounts(): void {
    const previous = this.#logged;
    this.#logged = new Map();
    for (const { name: source, updatedAt } of this.#sources) {
      if (updatedAt === undefined) continue;
      const counts = this.view.count(source);
      this.#logged.set(source, counts);
      if (isDeepStrictEqual(counts, previous.get(source))) continue;
      if (counts.expired === 0) this.#log.info({ source, ...counts }, "RPKI data loaded");
      else this.#log.warn({ source, ...counts }, "RPKI data loaded, but some has expired and does not count");
    }
  }
}

function payloadsOf(sources: readonly Source[]): Map<string, RpkiPayloads> {
  return new Map(sources.map(({ name, payloads }) => [name, payloads]));
}
