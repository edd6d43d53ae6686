// The seam between a session and whatever gives it meaning: routes and certificates.
import type { Address, Negotiated, Notification, RouteRefresh } from "@sobgp/bgp-wire";
import type { NeighborConfig } from "../config/config.ts";
import type { LimitedLog } from "../log/limited-log.ts";

/** What the handler of a session may know of its neighbor, and do to it. */
export interface SessionPeer {
  /** Follows reloads. */
  readonly config: NeighborConfig;
  readonly log: LimitedLog;
  /** Closes the session and keeps it down: for so many seconds, or else until it is enabled. */
  holdDown(notification: Notification, seconds?: number): void;
}

/** An established session. Once it has closed, its methods do nothing. */
export interface Session {
  readonly peer: SessionPeer;
  readonly negotiated: Negotiated;
  readonly localAddress: Address;
  readonly remoteAddress: Address;
  /** False from when too much output is waiting until the handler's `drained`. */
  readonly writable: boolean;
  /** Whole messages. The buffers are not copied, so they may be shared and must not change. */
  send(buffers: readonly Uint8Array[]): void;
  /** Takes effect at the next message, and stops the hold timer. Calls nest. */
  pauseInput(): void;
  resumeInput(): void;
  /** The handler's `closed` is called before this returns. The detail is for our own log. */
  close(notification: Notification, detail?: string): void;
  /** Runs work that was put off, treating what it throws as if a handler had. */
  guard(work: () => void): void;
}

/**
 * A body is valid only during the call. A ProtocolError closes the session with its NOTIFICATION; any
 * other exception is logged, and also closes only this session.
 */
export interface SessionHandler {
  update(body: Uint8Array): void;
  /** Only for the families that were negotiated. */
  routeRefresh(message: RouteRefresh): void;
  security?(body: Uint8Array): void;
  drained(): void;
  closed(reason: CloseReason): void;
}

export interface CloseReason {
  /** In words. It may quote the neighbor, unescaped. */
  readonly text: string;
  /** The neighbor may be restarting, so its routes are to be kept as stale (RFC 4724 §4.2). */
  readonly graceful: boolean;
  readonly sent?: Notification;
  readonly received?: Notification;
}
