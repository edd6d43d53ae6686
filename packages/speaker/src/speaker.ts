// The running speaker: its parts, the order in which they start and stop, and reloading.
import type { Logger } from "pino";
import { CertificateService } from "./certificates/service.ts";
import type { Config, HostPort } from "./config/config.ts";
import type { Views } from "./config/gate-settings.ts";
import { loadConfigInBackground } from "./config/load-in-background.ts";
import type { Neighbor } from "./routing/neighbor.ts";
import { Router } from "./routing/router.ts";
import { VrpFeeds } from "./rpki/feed/vrp-feeds.ts";
import { RpkiService } from "./rpki/rpki-service.ts";
import type { Peer } from "./session/peer.ts";
import { PeerSet } from "./session/peer-set.ts";
import type { Session, SessionHandler } from "./session/session.ts";
import { type Change, prepareAll } from "./two-step.ts";

/** Something that serves the speaker's state to others, at an address that a reload may change. */
export interface Outlet {
  prepare(config: Config): Promise<Change>;
  close(): Promise<void>;
}

/** By neighbor name. */
export interface ReloadSummary {
  readonly added: string[];
  readonly removed: string[];
  /** Those whose session could not outlive the change. */
  readonly reset: string[];
}

export class Speaker {
  readonly startedAt = Date.now();
  readonly log: Logger;
  readonly certificates: CertificateService;
  readonly rpki: RpkiService;
  readonly #router: Router;
  readonly #peers: PeerSet;
  readonly #outlets: Outlet[];
  #reloading: Promise<unknown> = Promise.resolve();
  #reloadedAt: number | undefined;
  #isReady = false;
  #isClosed = false;

  /** Loads the certificates and RPKI files before it listens, so that no route is judged without them. */
  static async start(
    config: Config,
    log: Logger,
    outletsFor: (speaker: Speaker) => Outlet[] = () => [],
  ): Promise<Speaker> {
    const certificates = await CertificateService.open(config, log);
    let speaker: Speaker | undefined;
    try {
      speaker = new Speaker(config, log, certificates, await RpkiService.start(config, log));
      speaker.#outlets.push(...outletsFor(speaker));
      await (await speaker.#prepareSockets(config)).commit();
      return speaker;
    } catch (error) {
      await (speaker ?? certificates).close();
      throw error;
    }
  }

  private constructor(config: Config, log: Logger, certificates: CertificateService, rpki: RpkiService) {
    this.log = log;
    this.certificates = certificates;
    this.rpki = rpki;
    this.#router = new Router(config, this.#views, rpki.ready);
    this.#peers = new PeerSet(
      { established: (session) => this.#established(session), stopped: (peer) => this.#router.stopped(peer) },
      log,
    );
    const feeds = new VrpFeeds(() => certificates.blocks() ?? [], rpki, log);
    this.#outlets = [feeds];
    certificates.onChange((changes) => {
      this.rib.viewChanged(changes);
      feeds.changed("sobgp");
    });
    rpki.onChange((changes) => {
      this.rib.viewChanged(changes);
      feeds.changed("rpki");
    });
    void this.#router.ready.then(() => {
      this.#isReady = true;
    });
  }

  get config(): Config {
    return this.#router.config;
  }

  get rib(): Router["rib"] {
    return this.#router.rib;
  }

  get neighbors(): Neighbor[] {
    return this.#router.neighbors;
  }

  get listening(): HostPort[] {
    return this.#peers.listening;
  }

  /** False while routes are held back for the RPKI caches. */
  get isReady(): boolean {
    return this.#isReady;
  }

  get reloadedAt(): number | undefined {
    return this.#reloadedAt;
  }

  /** Applies the configuration file as it is now: all of it, or, if it throws, none. */
  reload(): Promise<ReloadSummary> {
    const result = this.#reloading.then(() => this.#reload());
    this.#reloading = result.then(
      (summary) => this.log.info(summary, "configuration reloaded"),
      (error: Error) => this.log.error(`reload refused, so the old configuration stays: ${error.message}`),
    );
    return result;
  }

  /** Sends each neighbor a Cease. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#reloading;
    await this.#peers.close();
    await Promise.all([...this.#outlets, this.rpki, this.certificates].map((part) => part.close()));
  }

  get #views(): Views {
    return { sobgp: this.certificates.view, rpki: this.rpki.view };
  }

  #established(session: Session): SessionHandler {
    const routes = this.#router.established(session);
    if (session.negotiated.security) return this.certificates.attach(session, routes);
    routes.start();
    return routes;
  }

  async #reload(): Promise<ReloadSummary> {
    if (this.#isClosed) throw new Error("the speaker is shutting down");
    const config = await loadConfigInBackground(this.config.file);
    if (config.stateDir !== this.config.stateDir) throw new Error("a new stateDir needs a restart");
    const change = await prepareAll([
      () => this.certificates.prepare(config),
      () => this.rpki.prepare(config),
      () => this.#prepareSockets(config),
    ]);
    const before = new Map(this.#peers.all.map((peer) => [peer, peer.session]));
    await this.#router.scheduler.holding(async () => {
      await change.commit();
      await this.rib.judged();
    });
    this.log.level = config.log.level;
    this.#reloadedAt = Date.now();
    const after = new Set(this.#peers.all);
    const names = (peers: Peer[]): string[] => peers.map((peer) => peer.config.name);
    return {
      added: names([...after].filter((peer) => !before.has(peer))),
      removed: names([...before.keys()].filter((peer) => !after.has(peer))),
      reset: names([...after].filter((peer) => before.get(peer) && before.get(peer) !== peer.session)),
    };
  }

  #prepareSockets(config: Config): Promise<Change> {
    const sessions = async (): Promise<Change> => {
      const peers = await this.#peers.prepare(config);
      const commit = (): void => {
        peers.commit();
        this.#router.configure(config, this.#views, this.#peers.all);
      };
      return { commit, abort: peers.abort };
    };
    return prepareAll([sessions, ...this.#outlets.map((outlet) => () => outlet.prepare(config))]);
  }
}
