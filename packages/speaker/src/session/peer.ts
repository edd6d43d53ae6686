// One configured neighbor: when to connect, when to accept, and when to do neither (RFC 4271 §8).
import { Cease, ErrorCode, type Notification, OpenSubcode, withShutdownMessage } from "@sobgp/bgp-wire";
import type { Logger } from "pino";
import type { NeighborConfig } from "../config/config.ts";
import { LimitedLog } from "../log/limited-log.ts";
import type { Link } from "../transport/link.ts";
import { socketAddress } from "../transport/socket-address.ts";
import { Backoff } from "./backoff.ts";
import { Connection, type ConnectionOwner } from "./connection.ts";
import { Connections } from "./connections.ts";
import { Dialer } from "./dialer.ts";
import { type IdleCause, type PeerStatus, sessionStatus } from "./peer-status.ts";
import type { CloseReason, Session, SessionHandler, SessionPeer } from "./session.ts";
import { needsNewSession, type PeerSettings, sameRouteLimits, termsOf } from "./terms.ts";

export interface PeerEvents {
  established(session: Session): SessionHandler;
  /** We have shut it down, reset it or removed it, so any routes kept for its restart must go. */
  stopped?(peer: Peer): void;
}

interface Idle {
  readonly cause: IdleCause;
  readonly until?: number;
  readonly timer?: NodeJS.Timeout;
  /** What a connection is told meanwhile. Without one it is kept waiting. */
  readonly refusal?: Notification;
}

const ROLE_HINT = '; check "relation" at both ends (a client of a route server has "relation: route-server")';

export class Peer implements SessionPeer {
  readonly log: LimitedLog;
  /** Has an allowance of its own, so that a flood of bad routes cannot hide why a session ended. */
  readonly #stateLog: LimitedLog;
  readonly #events: PeerEvents;
  readonly #connections = new Connections();
  readonly #links = new Set<Link>();
  readonly #backoff = new Backoff();
  readonly #dialer: Dialer;
  #settings: PeerSettings;
  #idle: Idle | undefined;
  /** A connection that came while we were backing off. */
  #waiting: Link | undefined;
  #since = Date.now();
  #lastError: string | undefined;
  /** How the last session ended, if the neighbor shut it down: our failures to return must not hide why. */
  #farewell: string | undefined;
  #establishedCount = 0;

  /** It starts at once, unless it is configured as shut down. */
  constructor(settings: PeerSettings, events: PeerEvents, log: Logger) {
    this.#settings = settings;
    this.#events = events;
    const rate = (): number => this.#settings.local.limits.logLinesPerMinute;
    this.log = new LimitedLog(log, { neighbor: this.config.name }, rate);
    this.#stateLog = new LimitedLog(log, { neighbor: this.config.name }, rate);
    this.#dialer = new Dialer(() => this.config, {
      connected: (link) => this.#adopt(link, "outgoing"),
      failed: (why) => {
        this.#noteError("info", `cannot connect: ${why}`);
        this.#dialLater();
      },
    });
    if (this.config.shutdown) this.#idle = { cause: "shutdown", refusal: this.#configuredShutdown() };
    else this.#dialer.start(0);
  }

  get config(): NeighborConfig {
    return this.#settings.neighbor;
  }

  get session(): Session | undefined {
    return this.#connections.established;
  }

  /** What to tell a connection from it, if none is welcome. */
  get refusal(): Notification | undefined {
    return this.#idle?.refusal;
  }

  /** How many sockets it has, with those that are still closing. */
  get socketCount(): number {
    return this.#links.size;
  }

  status(): PeerStatus {
    const session = this.#connections.established;
    const waitingState = this.#dialer.isConnecting ? "Connect" : "Active";
    return {
      state: this.#idle ? "Idle" : (this.#connections.state ?? waitingState),
      since: this.#since,
      idle: this.#idle && { cause: this.#idle.cause, until: this.#idle.until },
      lastError: [...new Set([this.#farewell, this.#lastError])].filter(Boolean).join("; then ") || undefined,
      establishedCount: this.#establishedCount,
      session: session && sessionStatus(session),
    };
  }

  /** Takes a connection from the neighbor. There must be no `refusal`. */
  accept(link: Link): void {
    if (this.#idle === undefined) {
      this.#adopt(link, "incoming");
      return;
    }
    // If we refused it, it might not try again for minutes after our wait was over.
    this.#waiting?.abort();
    this.#waiting = link;
    link.receiver = undefined;
    link.pause();
  }

  /** Keeps it down until `enable`. */
  shutdown(message?: string): void {
    const notification = withShutdownMessage(Cease.Shutdown, message);
    this.#stop(notification, { cause: "shutdown", refusal: notification });
  }

  holdDown(notification: Notification, seconds?: number): void {
    const end = seconds === undefined ? {} : this.#wakeAfter(seconds * 1000);
    this.#stop(notification, { cause: "held-down", refusal: Cease.Rejected, ...end });
  }

  /** Ends a shutdown, a hold-down or a back-off. */
  enable(): void {
    this.#backoff.forgive();
    this.#dialer.stop();
    this.#wake();
  }

  /** Closes the session and lets it return. A neighbor that is shut down stays so. */
  reset(message?: string): void {
    this.#restart(withShutdownMessage(Cease.Reset, message));
  }

  reconfigure(settings: PeerSettings): void {
    const old = this.#settings;
    this.#settings = settings;
    const { shutdown, passive } = this.config;
    if (shutdown !== old.neighbor.shutdown) {
      const refusal = this.#configuredShutdown();
      if (shutdown) this.#stop(refusal, { cause: "shutdown", refusal });
      else if (this.#idle) this.enable();
    }
    if (needsNewSession(old, settings)) this.#restart(Cease.ConfigurationChange);
    else if (this.#idle?.cause === "held-down") {
      if (!sameRouteLimits(old, settings)) this.enable();
    } else if (passive !== old.neighbor.passive) {
      this.#dialer.stop();
      this.#dialLater();
    }
  }

  /** Stops it for good. Resolves once the NOTIFICATION has been read, or never will be. */
  async close(notification: Notification): Promise<void> {
    this.#stop(notification, { cause: "shutdown", refusal: notification });
    await Promise.all([...this.#links].map((link) => link.released));
  }

  #configuredShutdown(): Notification {
    const { shutdown } = this.config;
    return withShutdownMessage(Cease.Shutdown, typeof shutdown === "string" ? shutdown : undefined);
  }

  #restart(notification: Notification): void {
    if (this.#idle?.cause === "shutdown") return;
    this.#stop(notification, { cause: "held-down" });
    this.enable();
  }

  #stop(notification: Notification, idle: Idle): void {
    this.#sleep(idle);
    this.#waiting?.abort();
    this.#waiting = undefined;
    this.#connections.closeAll(notification);
    this.#events.stopped?.(this);
  }

  #sleep(idle: Idle): void {
    clearTimeout(this.#idle?.timer);
    this.#idle = idle;
    this.#dialer.stop();
  }

  #wakeAfter(milliseconds: number): Pick<Idle, "until" | "timer"> {
    return { until: Date.now() + milliseconds, timer: setTimeout(() => this.#wake(), milliseconds) };
  }

  #wake(): void {
    clearTimeout(this.#idle?.timer);
    this.#idle = undefined;
    const link = this.#waiting;
    this.#waiting = undefined;
    if (link) {
      this.#adopt(link, "incoming");
      link.resume();
    }
    this.#dialLater();
  }

  #dialLater(): void {
    if (this.#idle || this.#dialer.isBusy || this.#connections.suffice) return;
    this.#dialer.start(this.#backoff.nextAttempt(this.config.connectRetry * 1000));
  }

  #adopt(link: Link, direction: Connection["direction"]): void {
    const localAddress = link.socket.destroyed ? undefined : socketAddress(link.socket.localAddress)?.address;
    if (localAddress === undefined) {
      link.abort();
      this.#dialLater();
      return;
    }
    this.#links.add(link);
    void link.released.then(() => this.#links.delete(link));
    const terms = termsOf(this.#settings);
    this.#connections.add(
      new Connection(link, { peer: this, owner: this.#owner, terms, direction, localAddress }),
    );
  }

  readonly #owner: ConnectionOwner = {
    opened: (connection) => {
      this.#dialer.stop();
      this.#connections.settleCollision(connection, termsOf(this.#settings).open);
    },
    established: (connection) => {
      this.#since = Date.now();
      this.#establishedCount++;
      this.#backoff.established();
      const { asn, families, holdTime } = connection.negotiated;
      this.#stateLog.info("session established", { asn, families, holdTime });
      return this.#events.established(connection);
    },
    ended: (connection, reason) => {
      this.#connections.delete(connection);
      if (connection.state === "Established") this.#sessionEnded(connection, reason);
      else if (!this.#idle && !this.session && !is(reason, Cease.Collision)) {
        const hint = is(reason, { code: ErrorCode.Open, subcode: OpenSubcode.RoleMismatch }) ? ROLE_HINT : "";
        this.#noteError("warn", `handshake failed: ${reason.text}${hint}`);
      }
      this.#dialLater();
    },
  };

  #sessionEnded(connection: Connection, reason: CloseReason): void {
    const { text, graceful } = reason;
    this.#since = Date.now();
    this.#farewell = reason.received && is(reason, Cease.Shutdown) ? text : undefined;
    this.#lastError = text;
    this.#stateLog[this.#idle ? "info" : "warn"](`session closed: ${text}`, { graceful });
    if (this.#idle) return;
    const lasted = performance.now() - connection.startedAt;
    const wait = this.#backoff.sessionEnded(lasted, this.#settings.local.limits.sessionFlaps);
    if (wait === 0) return;
    this.#stateLog.warn(
      `${this.#backoff.flaps} short sessions in a row; the next must wait ${wait / 1000} s`,
    );
    this.#sleep({ cause: "flapping", ...this.#wakeAfter(wait) });
    this.#connections.closeAll(Cease.Rejected);
  }

  /** A neighbor that is down fails the same way for hours, which is worth saying once. */
  #noteError(level: "info" | "warn", text: string): void {
    this.#stateLog[text === this.#lastError ? "debug" : level](text);
    this.#lastError = text;
  }
}

function is({ sent, received }: CloseReason, { code, subcode }: Notification): boolean {
  const notification = sent ?? received;
  return notification?.code === code && notification.subcode === subcode;
}
