// Where the sessions meet the RIB.
import { Rib, type RibSettings } from "@sobgp/rib";
import type { Config } from "../config/config.ts";
import { gateSettings, type Views } from "../config/gate-settings.ts";
import type { Peer } from "../session/peer.ts";
import type { Session, SessionPeer } from "../session/session.ts";
import { Neighbor } from "./neighbor.ts";
import { OwnRoutes } from "./own-routes.ts";
import type { RouteSession, RoutingContext } from "./route-session.ts";
import { Scheduler } from "./scheduler.ts";

export class Router implements RoutingContext {
  readonly scheduler = new Scheduler((mayPublish) => this.#rib.step(mayPublish));
  readonly ready: Promise<void>;
  #config: Config;
  #rib: Rib;
  #ownRoutes: OwnRoutes;
  #neighbors = new Map<SessionPeer, Neighbor>();

  /** No route goes out until `dataLoaded` has resolved and the routes that came before are judged again. */
  constructor(config: Config, views: Views, dataLoaded: Promise<void>) {
    this.#config = config;
    this.#rib = new Rib(ribSettings(config, views), this.scheduler.wake);
    this.#ownRoutes = new OwnRoutes(this.#rib);
    this.ready = dataLoaded.then(() => this.#rib.judged());
  }

  get config(): Config {
    return this.#config;
  }

  /** Another object after a reload that changes our AS. */
  get rib(): Rib {
    return this.#rib;
  }

  /** In the order of the configuration. */
  get neighbors(): Neighbor[] {
    return [...this.#neighbors.values()];
  }

  /** The peers must have taken the same configuration in this tick. */
  configure(config: Config, views: Views, peers: readonly Peer[]): void {
    const settings = ribSettings(config, views);
    if (config.asn === this.#config.asn) this.#rib.configure(settings);
    else this.#startOver(settings);
    this.#config = config;
    const old = this.#neighbors;
    this.#neighbors = new Map();
    for (const peer of peers) {
      const kept = old.get(peer);
      this.#neighbors.set(peer, kept?.isUnchanged ? kept : new Neighbor(peer, this));
      if (kept?.isUnchanged) kept.reconfigure();
    }
    this.#ownRoutes.configure(config.announce);
  }

  established(session: Session): RouteSession {
    const neighbor = this.#neighbors.get(session.peer);
    if (neighbor === undefined) throw new Error(`${session.peer.config.name} is not a configured neighbor`);
    return neighbor.established(session);
  }

  stopped(peer: Peer): void {
    this.#neighbors.get(peer)?.dropStaleRoutes();
  }

  /** Under a new AS every session has been reset, so nothing in the old RIB is of use. */
  #startOver(settings: RibSettings): void {
    this.#rib = new Rib(settings, this.scheduler.wake);
    this.#ownRoutes = new OwnRoutes(this.#rib);
    this.#neighbors.clear();
  }
}

function ribSettings(config: Config, views: Views): RibSettings {
  return {
    gate: gateSettings(config, views),
    blackhole: config.blackhole,
    maxPathsPerPrefix: config.limits.pathsPerPrefix,
  };
}
