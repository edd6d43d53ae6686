// The soBGP side of all neighbors.
import { type Address, certificateRequest, containsAddress, parsePrefix } from "@sobgp/bgp-wire";
import type { StoreChanges } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config, Limits } from "../../config/config.ts";
import type { Session } from "../../session/session.ts";
import type { Holdings } from "../holdings.ts";
import { Inbox } from "../intake/inbox.ts";
import type { Intake } from "../intake/intake.ts";
import { Exchange, type RouteHandler } from "./exchange.ts";
import { type ExchangeStatus, exchangeStatus } from "./status.ts";

const LOOPBACK = ["127.0.0.0/8", "::1/128"].map(parsePrefix);

export class Exchanges {
  readonly #holdings: Holdings;
  readonly #intake: Intake;
  readonly #limits: () => Limits;
  readonly #log: Logger;
  /** By the neighbor's name, as is the next. */
  readonly #inboxes = new Map<string, Inbox>();
  readonly #open = new Map<string, Exchange>();

  constructor(holdings: Holdings, intake: Intake, limits: () => Limits, log: Logger) {
    this.#holdings = holdings;
    this.#intake = intake;
    this.#limits = limits;
    this.#log = log;
  }

  attach(session: Session, routes: RouteHandler): Exchange {
    const { name, address, password } = session.peer.config;
    const inbox = this.#inboxes.get(name) ?? new Inbox(name, this.#limits, this.#log);
    this.#inboxes.set(name, inbox);
    // A new session starts with all that the neighbor has.
    inbox.hasLost = false;
    inbox.hasDropped = false;
    if (password === undefined && !isLoopback(address)) {
      // ng §6.5.
      inbox.log.warn(
        "certificates are exchanged on a session with no password; set one, unless IPsec protects it",
      );
    }
    const exchange: Exchange = new Exchange(session, routes, {
      inbox,
      floodLog: this.#holdings.floodLog,
      arrived: () => this.#intake.wake(inbox),
      lackOf: (id) => this.#holdings.store.get(id)?.fault?.lack,
      closed: () => this.#open.get(name) === exchange && this.#open.delete(name),
    });
    this.#open.set(name, exchange);
    return exchange;
  }

  /** Sends what has become valid. */
  flood({ dropped }: StoreChanges, revived: readonly number[]): void {
    for (const { source, fault } of dropped) {
      const inbox = this.#inboxes.get(source);
      if (inbox !== undefined && fault?.code !== "superseded") inbox.hasDropped = true;
    }
    for (const { sender } of this.#open.values()) {
      for (const { slot } of dropped) sender?.crossed.delete(slot);
      for (const slot of revived) sender?.crossed.delete(slot);
      sender?.pump();
    }
  }

  /** For when the anchors or the limits have changed: what was of no use may now be. */
  wantDropped(): void {
    for (const inbox of this.#inboxes.values()) {
      inbox.hasLost ||= inbox.hasDropped;
      inbox.hasDropped = false;
    }
  }

  /** For whenever the disk takes certificates. */
  askForLost(): void {
    for (const [name, exchange] of this.#open) {
      const inbox = this.#inboxes.get(name);
      if (inbox?.hasLost && exchange.request(certificateRequest())) inbox.hasLost = false;
    }
  }

  forgetAllBut({ neighbors }: Config): void {
    const names = new Set(neighbors.map(({ name }) => name));
    for (const name of this.#inboxes.keys()) if (!names.has(name)) this.#inboxes.delete(name);
  }

  status(name: string): ExchangeStatus | undefined {
    const inbox = this.#inboxes.get(name);
    return inbox && exchangeStatus(inbox, this.#open.get(name));
  }
}

function isLoopback(address: Address): boolean {
  return LOOPBACK.some((block) => containsAddress(block, address));
}
