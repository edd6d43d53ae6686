// The running speaker's certificates, as the rest of it sees them. Without an `sobgp` section it is idle.
import { setImmediate } from "node:timers/promises";
import {
  type AuthorizedBlock,
  type CertificateStore,
  EVERY_BLOCK,
  type SobgpCertificate,
  type SobgpView,
  type ViewChanges,
} from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config, NeighborConfig } from "../config/config.ts";
import { ControlRefusal } from "../control/protocol.ts";
import type { Session, SessionHandler } from "../session/session.ts";
import { type AddOutcome, addCertificates } from "./add.ts";
import type { RouteHandler } from "./exchange/exchange.ts";
import type { ExchangeStatus } from "./exchange/status.ts";
import type { Keeper } from "./keeper.ts";
import { previewStore } from "./preview.ts";
import { Opening, type SobgpSpeakerConfig } from "./restart/opening.ts";
import { PostponedExchange } from "./restart/postponed-exchange.ts";
import { StandIn } from "./restart/stand-in.ts";
import { type CertificatesStatus, certificatesStatus } from "./status.ts";

export interface CertificatesReload {
  commit(): Promise<void>;
  abort(): Promise<void>;
}

export class CertificateService {
  readonly #log: Logger;
  readonly #listeners: ((changes: ViewChanges) => void)[] = [];
  #keeper: Keeper | undefined;
  #view: SobgpView | undefined;
  /** From a restart with a checkpoint until there is a keeper. */
  #standIn: StandIn | undefined;

  /** Resolves when routes can be judged by all the certificates from the files and the disk. */
  static async open(config: Config, log: Logger): Promise<CertificateService> {
    const service = new CertificateService(log);
    const { sobgp } = config;
    if (sobgp !== undefined) await service.#start({ ...config, sobgp });
    return service;
  }

  private constructor(log: Logger) {
    this.#log = log;
  }

  /** Another object after a reload that has added or removed the `sobgp` section. */
  get view(): SobgpView | undefined {
    return this.#view;
  }

  /** Rejects if the store could not be refilled after a restart. The speaker must then stop. */
  get refilled(): Promise<void> {
    return this.#standIn?.done ?? Promise.resolve();
  }

  /** Just after a restart this takes some seconds. */
  async store(): Promise<CertificateStore | undefined> {
    return (await this.#whole())?.holdings.store;
  }

  blocks(): Iterable<AuthorizedBlock> | undefined {
    return (this.#standIn?.checkpoint.view ?? this.#keeper?.holdings.store)?.blocks();
  }

  onChange(listener: (changes: ViewChanges) => void): void {
    this.#listeners.push(listener);
  }

  /** For a session that has negotiated SECURITY. The handler that it returns stands in front of `routes`. */
  attach(session: Session, routes: RouteHandler): SessionHandler {
    const attach = (): SessionHandler => running(this.#keeper).exchanges.attach(session, routes);
    return this.#standIn ? new PostponedExchange(session, routes, this.#whole(), attach) : attach();
  }

  /** When it resolves they are on the disk, and judged. */
  async add(encoded: readonly Uint8Array[]): Promise<AddOutcome[]> {
    return addCertificates(running(await this.#whole()), encoded);
  }

  /** What the store would be with that configuration and these certificates. Nothing is kept or sent. */
  async preview(config: Config, extra: readonly SobgpCertificate[]): Promise<CertificateStore | undefined> {
    return previewStore((await this.#whole())?.holdings, config, extra);
  }

  status(): CertificatesStatus | undefined {
    if (this.#standIn) return { ...this.#standIn.checkpoint.counts, storeError: undefined, urls: undefined };
    return this.#keeper && certificatesStatus(this.#keeper);
  }

  /** Undefined until its first soBGP session. */
  neighborStatus({ name }: NeighborConfig): ExchangeStatus | undefined {
    return this.#keeper?.exchanges.status(name);
  }

  /** Reads all that the configuration names. It may throw, and changes nothing. */
  async prepare(config: Config): Promise<CertificatesReload> {
    const { sobgp, limits } = config;
    const keeper = await this.#whole();
    const abort = (): Promise<void> => Promise.resolve();
    if (sobgp === undefined) return { commit: () => this.close(), abort };
    if (keeper !== undefined) {
      const reading = await keeper.readFiles(sobgp, limits);
      // Now, since revocations from neighbors wait while it is committed.
      await reading.newcomers.checked();
      return { commit: () => keeper.reconfigure(config, reading), abort };
    }
    const opening = await this.#begin({ ...config, sobgp });
    await opening.fill(() => setImmediate());
    return { commit: () => this.#adopt(opening.keeper), abort: () => opening.keeper.close() };
  }

  async close(): Promise<void> {
    await this.#standIn?.stop();
    const keeper = this.#keeper;
    this.#keeper = undefined;
    this.#view = undefined;
    await keeper?.close();
  }

  async #start(config: SobgpSpeakerConfig): Promise<void> {
    const opening = await this.#begin(config);
    const checkpoint = await opening.checkpoint();
    if (checkpoint === undefined) {
      await opening.fill(() => setImmediate());
      await this.#adopt(opening.keeper);
      return;
    }
    this.#log.info(checkpoint.counts, "judging routes by the checkpoint while the certificates are loaded");
    this.#standIn = new StandIn(checkpoint, opening, async (keeper) => {
      this.#standIn = undefined;
      this.#keeper = keeper;
      // No verdict should change, but none is left resting on the checkpoint.
      this.#tell({ blocks: EVERY_BLOCK, ases: [] });
      await keeper.start();
    });
    this.#view = this.#standIn.view;
  }

  #begin(config: SobgpSpeakerConfig): Promise<Opening> {
    return Opening.begin(config, this.#log, (changes) => {
      // Until it is adopted, routes are not judged by it.
      if (this.#keeper !== undefined) this.#tell(changes);
    });
  }

  #adopt(keeper: Keeper): Promise<void> {
    this.#keeper = keeper;
    this.#view = keeper.holdings.store.view;
    return keeper.start();
  }

  async #whole(): Promise<Keeper | undefined> {
    await this.#standIn?.hurry();
    return this.#keeper;
  }

  #tell(changes: ViewChanges): void {
    for (const listener of this.#listeners) listener(changes);
  }
}

function running(keeper: Keeper | undefined): Keeper {
  if (keeper === undefined) throw new ControlRefusal("this speaker's configuration has no sobgp section");
  return keeper;
}
