// All the neighbors, and the sockets on which they reach us.
import { Cease, type Notification, withShutdownMessage } from "@sobgp/bgp-wire";
import type { Logger } from "pino";
import type { Config, HostPort } from "../config/config.ts";
import { LimitedLog } from "../log/limited-log.ts";
import { Listeners, type PreparedChange } from "../transport/listeners.ts";
import { checkProtection } from "../transport/protection.ts";
import { Peer, type PeerEvents } from "./peer.ts";
import { Reception } from "./reception.ts";

type Settings = Pick<Config, "asn" | "routerId" | "listen" | "neighbors" | "limits">;

export class PeerSet {
  readonly #events: PeerEvents;
  readonly #log: Logger;
  readonly #reception: Reception;
  readonly #listeners: Listeners;
  /** Removed neighbors whose Cease is still on its way. */
  readonly #closing = new Set<Promise<void>>();
  #peers = new Map<string, Peer>();
  #logLinesPerMinute = 0;

  constructor(events: PeerEvents, log: Logger) {
    this.#events = events;
    this.#log = log;
    const limitedLog = (): LimitedLog => new LimitedLog(log, {}, () => this.#logLinesPerMinute);
    this.#reception = new Reception(limitedLog());
    this.#listeners = new Listeners((arrival) => this.#reception.receive(arrival), limitedLog());
  }

  /** In the order of the configuration. */
  get all(): Peer[] {
    return [...this.#peers.values()];
  }

  get listening(): HostPort[] {
    return this.#listeners.bound;
  }

  get(name: string): Peer | undefined {
    return this.#peers.get(name);
  }

  /**
   * Does all that can fail, at start or on reload, and touches no session. The commit resets only the
   * sessions that could not have been made under the new settings.
   */
  async prepare(config: Settings): Promise<PreparedChange> {
    checkProtection(config.neighbors);
    this.#logLinesPerMinute ||= config.limits.logLinesPerMinute;
    const listeners = await this.#listeners.prepare(config.listen, config.neighbors);
    return {
      abort: listeners.abort,
      commit: () => {
        this.#apply(config);
        listeners.commit();
      },
    };
  }

  /** Sends every neighbor a Cease, and resolves when they have read it or had a few seconds to. */
  async close(message?: string): Promise<void> {
    this.#listeners.close();
    this.#reception.close();
    for (const peer of this.all) this.#remove(peer, withShutdownMessage(Cease.Shutdown, message));
    await Promise.all(this.#closing);
  }

  #apply(local: Settings): void {
    const names = new Set(local.neighbors.map((neighbor) => neighbor.name));
    for (const peer of this.all) if (!names.has(peer.config.name)) this.#remove(peer, Cease.Deconfigured);
    const peers = new Map<string, Peer>();
    for (const neighbor of local.neighbors) {
      const kept = this.#peers.get(neighbor.name);
      kept?.reconfigure({ local, neighbor });
      peers.set(neighbor.name, kept ?? new Peer({ local, neighbor }, this.#events, this.#log));
    }
    this.#peers = peers;
    this.#logLinesPerMinute = local.limits.logLinesPerMinute;
    this.#reception.configure(this.all, local.limits.unconfiguredConnections);
  }

  #remove(peer: Peer, notification: Notification): void {
    this.#peers.delete(peer.config.name);
    const closing: Promise<void> = peer.close(notification).finally(() => this.#closing.delete(closing));
    this.#closing.add(closing);
  }
}
