// All that runs while soBGP is configured, and how its parts are joined.
import { isDeepStrictEqual } from "node:util";
import {
  CertificateStore,
  inSlices,
  type StoreChanges,
  type StoredCertificate,
  type StoreSettings,
  type ViewChanges,
} from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config, Limits, SobgpConfig } from "../config/config.ts";
import { runSliced } from "../limits/run-sliced.ts";
import { Bundles } from "./archive/bundles.ts";
import { Fingerprint } from "./archive/fingerprint.ts";
import type { Ledger } from "./archive/ledger.ts";
import { Clockwork } from "./clockwork.ts";
import { Exchanges } from "./exchange/exchanges.ts";
import { ExpiryWatch } from "./expiry-watch.ts";
import { Fetcher } from "./fetch/fetcher.ts";
import { deliver, followLinks } from "./fetch/links.ts";
import { type Anchors, type ConfiguredFiles, readAnchors, readConfiguredFiles } from "./files.ts";
import { Holdings, type Occasion } from "./holdings.ts";
import { Inbox } from "./intake/inbox.ts";
import { Intake } from "./intake/intake.ts";
import { Newcomers } from "./newcomers/newcomers.ts";
import { type CertificateCounts, CheckpointFile, MIN_CHECKPOINTED } from "./restart/checkpoint.ts";

/** The source of what is fetched from URLs. */
const URL_SOURCE = "url";

/** One reading of the configured files. */
export interface FileReading {
  readonly files: ConfiguredFiles;
  readonly bundles: Bundles;
  readonly newcomers: Newcomers;
}

export class Keeper {
  readonly holdings: Holdings;
  readonly exchanges: Exchanges;
  readonly expiry: ExpiryWatch;
  readonly checkpoints: CheckpointFile;
  fetcher: Fetcher | undefined;
  readonly #ledger: Ledger;
  readonly #intake: Intake;
  readonly #fetched: Inbox;
  readonly #log: Logger;

  #clockwork: Clockwork | undefined;
  #config: Config;
  #settings: StoreSettings;
  /** Of the files that the store follows. Undefined while it is between two readings. */
  #fingerprint: string | undefined;

  constructor(
    config: Config,
    settings: StoreSettings,
    ledger: Ledger,
    log: Logger,
    viewChanged: (changes: ViewChanges) => void,
  ) {
    this.#config = config;
    this.#settings = settings;
    this.#ledger = ledger;
    this.#log = log;
    this.checkpoints = new CheckpointFile(ledger.folder);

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

  get counts(): CertificateCounts {
    const counts = { valid: 0, pending: 0, invalid: 0, expiring: this.expiry.count };
    for (const { status } of this.holdings.store.entries()) counts[status]++;
    return counts;
  }

  /** It may throw, and changes nothing. */
  async readFiles(sobgp: SobgpConfig, limits: Limits, knownAnchors?: Anchors): Promise<FileReading> {
    const { folder, store } = this.holdings;
    const warn = (message: string): void => this.#log.warn(message);
    const anchors = knownAnchors ?? (await runSliced(readAnchors(sobgp, limits, warn)));
    const fingerprint = new Fingerprint(sobgp.certificates, anchors);
    const newcomers = new Newcomers(store, this.#log);
    const bundles = new Bundles(folder, fingerprint, {
      lookUp: (id) => store.get(id)?.certificate,
      decoded: (id, certificate) => newcomers.notice(id, certificate),
    });
    const steps = readConfiguredFiles(sobgp, limits, warn, bundles.read.bind(bundles), anchors);
    const files = await runSliced(steps).catch((error: unknown) => {
      newcomers.abandon();
      throw error;
    });
    newcomers.close();
    return { files, bundles, newcomers };
  }

  /** The last step of filling the store. */
  load(reading: FileReading, isCold: boolean): Promise<void> {
    return this.holdings.inTurn(async () => {
      await this.#follow(reading, { isCold });
      await runSliced(this.holdings.offerAsPoliciesLast());
      await this.#reviewAll();
      // Now, or a crash soon after a cold start would mean checking every signature again.
      await this.#saveAll();
    });
  }

  async start(): Promise<void> {
    const chores = { writable: () => this.exchanges.askForLost(), review: () => this.#reviewAll() };
    this.#clockwork = new Clockwork(this.holdings, chores, this.#log);
    this.#startFetcher();
    if (this.fetcher !== undefined) await this.holdings.inTurn(() => this.#reviewAll());
  }

  reconfigure(config: Config, reading: FileReading): Promise<void> {
    const { files } = reading;
    return this.holdings.inTurn(async () => {
      const settingsChanged = !isDeepStrictEqual(files.settings, this.#settings);
      this.#config = config;
      this.#settings = files.settings;
      this.exchanges.forgetAllBut(config);
      this.#startFetcher();
      const kept = await this.#follow(reading, { settingsChanged });
      if (kept > 0)
        this.#log.info(
          `${kept} valid certificates are no longer in the files; they count until they are revoked or replaced`,
        );
      if (settingsChanged) this.exchanges.wantDropped();
      await this.#reviewAll();
    });
  }

  close(): Promise<void> {
    this.#clockwork?.stop();
    this.fetcher?.stop();
    this.fetcher = undefined;
    this.#intake.stop();
    return this.holdings.close(() => this.#saveAll());
  }

  async #follow({ files, bundles, newcomers }: FileReading, occasion: Occasion): Promise<number> {
    this.#fingerprint = undefined;
    const kept = await this.holdings.followFiles(files, newcomers, occasion);
    this.#fingerprint = bundles.fingerprint.value;
    await runSliced(bundles.save());
    return kept;
  }

  /** In a turn. */
  async #saveAll(): Promise<void> {
    const { store, scribe } = this.holdings;
    while (await scribe.catchUp());
    const files = this.#fingerprint;
    if (files === undefined || scribe.isBehind || store.size < MIN_CHECKPOINTED) return;
    const basis = { commit: this.#ledger.commit, settings: this.#settings };
    await runSliced(this.checkpoints.write(store, basis, files, this.counts)).catch((error: Error) =>
      this.#log.warn(`the next start will be slower, since no checkpoint could be saved: ${error.message}`),
    );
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
