// The states of one connection, from sending OPEN onwards (RFC 4271 §8.2.2). It has no socket and no
// clock: it is told what happened and when, and answers with what to do. Idle, Connect and Active
// belong to the neighbor as a whole, and are in peer.ts.
import {
  badMessageType,
  decodeNotification,
  decodeOpen,
  ErrorCode,
  MessageType,
  type Negotiated,
  type Notification,
  negotiate,
  ProtocolError,
  type Terms,
} from "@sobgp/bgp-wire";
import { jittered } from "./backoff.ts";

export type ConnectionState = "OpenSent" | "OpenConfirm" | "Established";

export type Action =
  /** Its OPEN is acceptable. Settle any collision before going on. */
  | { readonly type: "opened"; readonly negotiated: Negotiated }
  | { readonly type: "send-keepalive" | "establish" | "send-hold-expired" }
  | { readonly type: "notify" | "notified"; readonly notification: Notification };

/** What the timers go by, in milliseconds. No timer is reset as messages pass; they look here when due. */
export interface Activity {
  readonly heardAt: number;
  readonly hasUnreadInput: boolean;
  readonly stalledSince: number | undefined;
}

/** The "large value" of RFC 4271 §8.2.2. */
const OPEN_HOLD_MS = 240_000;
/** RFC 4271 §4.4. */
const MIN_KEEPALIVE_MS = 1000;
const NEVER = Number.POSITIVE_INFINITY;
/** RFC 6608 §3. */
const UNEXPECTED_IN = { OpenSent: 1, OpenConfirm: 2, Established: 3 } as const;

export class StateMachine {
  state: ConnectionState = "OpenSent";
  readonly #terms: Terms;
  #holdMs = OPEN_HOLD_MS;
  #holdAt: number;
  #keepaliveAt = NEVER;
  #sendHoldAt = NEVER;

  constructor(terms: Terms, now: number) {
    this.#terms = terms;
    this.#holdAt = now + OPEN_HOLD_MS;
  }

  /** When `tick` is next due; infinite if never. */
  get deadline(): number {
    return Math.min(this.#holdAt, this.#keepaliveAt, this.#sendHoldAt);
  }

  /** Takes any message but those that an established session hands on. Throws a ProtocolError. */
  receive(type: MessageType, body: Uint8Array, now: number): Action[] {
    if (type === MessageType.Notification)
      return [{ type: "notified", notification: decodeNotification(body) }];
    if (type === MessageType.Open && this.state === "OpenSent") return this.#open(body, now);
    if (type === MessageType.Keepalive && this.state !== "OpenSent") {
      if (this.state === "Established") return [];
      this.state = "Established";
      return [{ type: "establish" }];
    }
    if (
      type === MessageType.Security &&
      (this.state === "Established" || !this.#terms.open.capabilities.security)
    ) {
      throw badMessageType(type);
    }
    const subcode = UNEXPECTED_IN[this.state];
    const notification = { code: ErrorCode.StateMachine, subcode, data: Uint8Array.of(type) };
    throw new ProtocolError(notification, "message", 0, `type ${type} is not expected in ${this.state}`);
  }

  /** `sendHoldTime` is in seconds, and 0 turns that timer off (RFC 9687). */
  tick(now: number, activity: Activity, sendHoldTime: number): Action[] {
    if (this.#holdMs === 0) return [];
    if (now >= this.#holdAt) this.#holdAt = (activity.hasUnreadInput ? now : activity.heardAt) + this.#holdMs;
    if (now >= this.#holdAt) {
      return [{ type: "notify", notification: { code: ErrorCode.HoldTimerExpired, subcode: 0 } }];
    }
    const { stalledSince = NEVER } = activity;
    this.#sendHoldAt = sendHoldTime > 0 ? stalledSince + sendHoldTime * 1000 : NEVER;
    if (now >= this.#sendHoldAt) return [{ type: "send-hold-expired" }];
    return now >= this.#keepaliveAt ? [this.#keepalive(now)] : [];
  }

  #open(body: Uint8Array, now: number): Action[] {
    const negotiated = negotiate(this.#terms, decodeOpen(body));
    this.state = "OpenConfirm";
    this.#holdMs = negotiated.holdTime * 1000;
    this.#holdAt = this.#holdMs > 0 ? now + this.#holdMs : NEVER;
    return [{ type: "opened", negotiated }, this.#keepalive(now)];
  }

  #keepalive(now: number): Action {
    if (this.#holdMs > 0) this.#keepaliveAt = now + Math.max(MIN_KEEPALIVE_MS, jittered(this.#holdMs / 3));
    return { type: "send-keepalive" };
  }
}
