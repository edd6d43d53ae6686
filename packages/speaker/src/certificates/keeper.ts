// All that runs while soBGP is configured, and how its parts are joined.
import { isDeepStrictEqual } from "node:util";
import {
  CertificateStore,
  inSlices,
  Source,
  type StoreChanges,
  type StoredCertificate,
  type StoreSettings,
  type ViewChanges,
} from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config, Limits } from "../config/config.ts";
import { runSliced } from "../limits/run-sliced.ts";
import type { Ledger } from "./archive/ledger.ts";
import { Clockwork } from "./clockwork.ts";
import { Exchanges } from "./exchange/exchanges.ts";
import { ExpiryWatch } from "./expiry-watch.ts";
import { Fetcher } from "./fetch/fetcher.ts";
import { deliver, followLinks } from "./fetch/links.ts";
import type { ConfiguredFiles } from "./files.ts";
import { Holdings } from "./holdings.ts";
import { Inbox } from "./intake/inbox.ts";
import { Intake } from "./intake/intake.ts";
import { restore } from "./restore.ts";

/** The source of what is fetched from URLs. */
const URL_SOURCE = "url";

export class Keeper {
  readonly holdings: Holdings;
  readonly exchanges: Exchanges;
  readonly expiry: ExpiryWatch;
  fetcher: Fetcher | undefined;
  readonly #intake: Intake;
  readonly #fetched: Inbox;
  readonly #log: Logger;

  #clockwork: Clockwork | undefined;
  #config: Config;
  #settings: StoreSettings;

  constructor(
    config: Config,
    settings: StoreSettings,
    ledger: Ledger,
    log: Logger,
    viewChanged: (changes: ViewChanges) => void,
  ) {
    this.#config = config;
    this.#settings = settings;
    this.#log = log;

    const limits = (): Limits => this.limits;
    const store = new CertificateStore(settings, Date.now());
    this.holdings = new Holdings(store, ledger, log, {
      viewChanged,
      settled: (changes, revived) => this.#settled(changes, revived),
    });
    this.#intake = new Intake(this.holdings, limits, log);
    this.#fetched = new Inbox(URL_SOURCE, limits, log);
    this.exchanges = new Exchanges(this.holdings, this.#intake, limits, log);
    this.expiry = new ExpiryWatch(store, () => this.#config, log);
  }

  get limits(): Limits {
    return this.#config.limits;
  }

  /** Returns how many certificates the disk had. `load` must follow. */
  async restore(ledger: Ledger): Promise<number> {
    const { holdings } = this;
    // First, or all that rests on one that was stored late would be judged twice.
    for (const anchor of this.#settings.trustAnchors)
      holdings.store.add(CertificateStore.candidate(anchor, Source.File));
    await holdings.settleQuietly();
    return restore(holdings, ledger, Boolean(this.#config.sobgp?.certificates.length), this.#log);
  }

  /** Judges what there is, and touches nothing outside itself and its folder. */
  load(files: ConfiguredFiles): Promise<void> {
    const { holdings } = this;
    return holdings.inTurn(async () => {
      await holdings.followFiles(files, false);
      // Now, or a crash soon after a cold start would mean checking every signature again.
      while (await holdings.scribe.catchUp());
    });
  }

  async start(): Promise<void> {
    const chores = { writable: () => this.exchanges.askForLost(), review: () => this.#reviewAll() };
    this.#clockwork = new Clockwork(this.holdings, chores, this.#log);
    this.#startFetcher();
    await this.holdings.inTurn(() => this.#reviewAll());
  }

  reconfigure(config: Config, files: ConfiguredFiles): Promise<void> {
    return this.holdings.inTurn(async () => {
      const settingsChanged = !isDeepStrictEqual(files.settings, this.#settings);
      this.#config = config;
      this.#settings = files.settings;
      this.exchanges.forgetAllBut(config);
      this.#startFetcher();
      await this.holdings.followFiles(files, settingsChanged);
      if (settingsChanged) this.exchanges.wantDropped();
      await this.#reviewAll();
    });
  }

  close(): Promise<void> {
    this.#clockwork?.stop();
    this.fetcher?.stop();
    this.fetcher = undefined;
    this.#intake.stop();
    return this.holdings.close();
  }

  async #settled(changes: StoreChanges, revived: readonly number[]): Promise<void> {
    this.exchanges.flood(changes, revived);
    this.expiry.forget(changes.dropped);
    await this.#review(changes.judged);
  }

  async #reviewAll(): Promise<void> {
    await this.#review([...this.holdings.store.entries()]);
  }

  async #review(entries: readonly StoredCertificate[]): Promise<void> {
    await runSliced(this.expiry.review(entries, Date.now()));
    const { fetcher } = this;
    if (fetcher !== undefined) await runSliced(inSlices(entries, (entry) => followLinks(entry, fetcher)));
  }

  #startFetcher(): void {
    const { sobgp, limits } = this.#config;
    this.fetcher?.stop();
    this.fetcher = undefined;
    if (!sobgp?.fetch.length) return;
    this.fetcher = new Fetcher(sobgp.fetch, limits, this.#log, (content) => {
      deliver(content, this.#fetched);
      this.#intake.wake(this.#fetched);
    });
  }
}
