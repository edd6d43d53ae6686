// The running speaker's certificates, as the rest of it sees them. Without an `sobgp` section it is idle.
import { join } from "node:path";
import type { CertificateStore, SobgpCertificate, SobgpView, ViewChanges } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config, Limits, NeighborConfig, SobgpConfig } from "../config/config.ts";
import { ControlRefusal } from "../control/protocol.ts";
import { runSliced } from "../limits/run-sliced.ts";
import type { Session, SessionHandler } from "../session/session.ts";
import { type AddOutcome, addCertificates } from "./add.ts";
import { Archive } from "./archive/archive.ts";
import { Bundles } from "./archive/bundles.ts";
import { Ledger } from "./archive/ledger.ts";
import type { RouteHandler } from "./exchange/exchange.ts";
import type { ExchangeStatus } from "./exchange/status.ts";
import { type Anchors, type ConfiguredFiles, readAnchors, readConfiguredFiles } from "./files.ts";
import { Keeper } from "./keeper.ts";
import { previewStore } from "./preview.ts";
import { type CertificatesStatus, certificatesStatus } from "./status.ts";

export interface CertificatesReload {
  commit(): Promise<void>;
  abort(): Promise<void>;
}

const STORE_FOLDER = "certificate-store";

export class CertificateService {
  readonly #log: Logger;
  readonly #listeners: ((changes: ViewChanges) => void)[] = [];
  #keeper: Keeper | undefined;

  /** Resolves when every certificate from the files and the disk has been judged. */
  static async open(config: Config, log: Logger): Promise<CertificateService> {
    const service = new CertificateService(log);
    await (await service.prepare(config)).commit();
    return service;
  }

  private constructor(log: Logger) {
    this.#log = log;
  }

  /** It and the view are other objects after a reload that has added or removed the `sobgp` section. */
  get store(): CertificateStore | undefined {
    return this.#keeper?.holdings.store;
  }

  get view(): SobgpView | undefined {
    return this.store?.view;
  }

  onChange(listener: (changes: ViewChanges) => void): void {
    this.#listeners.push(listener);
  }

  /** For a session that has negotiated SECURITY. The handler that it returns stands in front of `routes`. */
  attach(session: Session, routes: RouteHandler): SessionHandler {
    return this.#running().exchanges.attach(session, routes);
  }

  /** When it resolves they are on the disk, and judged. */
  async add(encoded: readonly Uint8Array[]): Promise<AddOutcome[]> {
    return addCertificates(this.#running(), encoded);
  }

  /** What the store would be with that configuration and these certificates. Nothing is kept or sent. */
  preview(config: Config, extra: readonly SobgpCertificate[]): Promise<CertificateStore | undefined> {
    return previewStore(this.#keeper?.holdings, config, extra);
  }

  status(): CertificatesStatus | undefined {
    return this.#keeper && certificatesStatus(this.#keeper);
  }

  /** Undefined until its first soBGP session. */
  neighborStatus({ name }: NeighborConfig): ExchangeStatus | undefined {
    return this.#keeper?.exchanges.status(name);
  }

  /** Reads all that the configuration names. It may throw, and changes nothing. */
  async prepare(config: Config): Promise<CertificatesReload> {
    const { sobgp, limits } = config;
    const abort = (): Promise<void> => Promise.resolve();
    if (sobgp === undefined) return { commit: () => this.close(), abort };
    const running = this.#keeper;
    if (running !== undefined) {
      const { files, bundles } = await this.#readFiles(running, sobgp, limits);
      const reconfigure = async (): Promise<void> => {
        await running.reconfigure(config, files);
        await runSliced(bundles.save());
      };
      return { commit: reconfigure, abort };
    }
    const keeper = await this.#load(config, sobgp);
    const commit = (): Promise<void> => {
      this.#keeper = keeper;
      return keeper.start();
    };
    return { commit, abort: () => keeper.close() };
  }

  async close(): Promise<void> {
    const keeper = this.#keeper;
    this.#keeper = undefined;
    await keeper?.close();
  }

  readonly #warn = (message: string): void => this.#log.warn(message);

  async #readFiles(
    { holdings: { folder, store } }: Keeper,
    sobgp: SobgpConfig,
    limits: Limits,
    anchors?: Anchors,
  ): Promise<{ files: ConfiguredFiles; bundles: Bundles }> {
    const bundles = new Bundles(folder, (id) => store.get(id)?.certificate);
    const steps = readConfiguredFiles(sobgp, limits, this.#warn, bundles.read.bind(bundles), anchors);
    return { files: await runSliced(steps), bundles };
  }

  async #load(config: Config, sobgp: SobgpConfig): Promise<Keeper> {
    const anchors = await runSliced(readAnchors(sobgp, config.limits, this.#warn));
    const ledger = new Ledger(await Archive.open(join(config.stateDir, STORE_FOLDER)));
    try {
      const keeper = this.#newKeeper(config, anchors, ledger);
      const restored = await keeper.restore(ledger);
      const { files, bundles } = await this.#readFiles(keeper, sobgp, config.limits, anchors);
      await keeper.load(files);
      await runSliced(bundles.save());
      const { valid, pending, invalid } = certificatesStatus(keeper);
      const origin = ledger.isNew ? "a new, empty store in" : `${restored} from`;
      this.#log.info(
        { valid, pending, invalid },
        `certificates loaded: ${files.certificates.size} from files, and ${origin} ${ledger.folder}`,
      );
      return keeper;
    } catch (error) {
      await ledger.close();
      throw error;
    }
  }

  /** Apart from `#load`, or its callback would hold on to all that was read there. */
  #newKeeper(config: Config, { settings }: Anchors, ledger: Ledger): Keeper {
    const keeper: Keeper = new Keeper(config, settings, ledger, this.#log, (changes) => {
      if (this.#keeper === keeper) for (const listener of this.#listeners) listener(changes);
    });
    return keeper;
  }

  #running(): Keeper {
    if (this.#keeper === undefined)
      throw new ControlRefusal("this speaker's configuration has no sobgp section");
    return this.#keeper;
  }
}
