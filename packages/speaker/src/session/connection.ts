// Runs the state machine over one link. Once established, this is the session that handlers see.
import {
  type Address,
  decodeRouteRefresh,
  describeNotification,
  ErrorCode,
  encodeKeepalive,
  encodeNotification,
  encodeOpen,
  MessageType,
  type Negotiated,
  type Notification,
  ProtocolError,
  type Terms,
} from "@sobgp/bgp-wire";
import type { Link, LinkReceiver } from "../transport/link.ts";
import type { CloseReason, Session, SessionHandler, SessionPeer } from "./session.ts";
import { type Action, type ConnectionState, StateMachine } from "./state-machine.ts";

export interface ConnectionOwner {
  /** It has had an acceptable OPEN. The owner may close it, or another. */
  opened(connection: Connection): void;
  established(connection: Connection): SessionHandler;
  ended(connection: Connection, reason: CloseReason): void;
}

export interface ConnectionSetup {
  readonly peer: SessionPeer;
  readonly owner: ConnectionOwner;
  readonly terms: Terms;
  readonly direction: "outgoing" | "incoming";
  readonly localAddress: Address;
}

const KEEPALIVE = [encodeKeepalive()];

export class Connection implements Session, LinkReceiver {
  readonly peer: SessionPeer;
  readonly link: Link;
  readonly direction: "outgoing" | "incoming";
  readonly localAddress: Address;
  readonly remoteAddress: Address;
  readonly startedAt = performance.now();
  updatesReceived = 0;
  readonly #owner: ConnectionOwner;
  readonly #machine: StateMachine;
  #negotiated: Negotiated | undefined;
  #handler: SessionHandler | undefined;
  #timer: NodeJS.Timeout | undefined;
  #closedBy: CloseReason | undefined;

  constructor(link: Link, setup: ConnectionSetup) {
    this.link = link;
    this.peer = setup.peer;
    this.direction = setup.direction;
    this.localAddress = setup.localAddress;
    this.remoteAddress = setup.peer.config.address;
    this.#owner = setup.owner;
    this.#machine = new StateMachine(setup.terms, this.startedAt);
    link.receiver = this;
    link.heardAt = this.startedAt;
    link.send([encodeOpen(setup.terms.open)]);
    this.#setTimer();
  }

  get state(): ConnectionState {
    return this.#machine.state;
  }

  get negotiated(): Negotiated {
    if (this.#negotiated === undefined) throw new TypeError("nothing is negotiated before OPEN");
    return this.#negotiated;
  }

  /** Whether losing the connection would be a graceful restart (RFC 4724 §5). */
  get mayRestart(): boolean {
    return this.state === "Established" && Boolean(this.negotiated.gracefulRestart?.families.length);
  }

  get writable(): boolean {
    return this.link.writable;
  }

  send(buffers: readonly Uint8Array[]): void {
    this.link.send(buffers);
  }

  pauseInput(): void {
    this.link.pause();
  }

  resumeInput(): void {
    this.link.resume();
  }

  close(notification: Notification, detail?: string): void {
    this.link.close(encodeNotification(notification, this.#negotiated?.maxSendLength));
    const text = `sent ${describeNotification(notification)}${detail ? ` (${detail})` : ""}`;
    this.#end({ text, graceful: false, sent: notification });
  }

  guard(work: () => void): void {
    if (this.#closedBy) return;
    try {
      work();
    } catch (error) {
      this.failed(error);
    }
  }

  message(type: MessageType, body: Uint8Array): void {
    const handler = this.#handler;
    if (handler && type === MessageType.Update) {
      this.updatesReceived++;
      handler.update(body);
    } else if (handler && type === MessageType.RouteRefresh) {
      const { enhancedRefresh, families } = this.negotiated;
      const refresh = decodeRouteRefresh(body, enhancedRefresh);
      if (refresh && families.includes(refresh.family)) handler.routeRefresh(refresh);
      else this.peer.log.warn("ignored a ROUTE-REFRESH of an unknown subtype, or a family not negotiated");
    } else if (handler?.security && type === MessageType.Security && this.negotiated.security) {
      handler.security(body);
    } else if (!handler || type !== MessageType.Keepalive) {
      this.#perform(this.#machine.receive(type, body, performance.now()));
    }
  }

  failed(error: unknown): void {
    if (error instanceof ProtocolError) this.close(error.notification, error.message);
    else {
      this.peer.log.error("internal error", { err: error });
      this.close({ code: ErrorCode.Cease, subcode: 0 }, "internal error");
    }
  }

  drained(): void {
    this.guard(() => this.#handler?.drained());
  }

  /** Ends it with no NOTIFICATION. */
  lost(why: string): void {
    this.link.abort();
    this.#end({ text: `connection lost: ${why}`, graceful: this.mayRestart });
  }

  #perform(actions: readonly Action[]): void {
    for (const action of actions) if (!this.#closedBy) this.#act(action);
    this.#setTimer();
  }

  #act(action: Action): void {
    switch (action.type) {
      case "opened":
        this.#negotiated = action.negotiated;
        this.link.input.maxLength = action.negotiated.maxReceiveLength;
        this.#owner.opened(this);
        break;
      case "send-keepalive":
        // Behind a full queue it would tell the neighbor nothing, and only add to the queue.
        if (this.writable) this.send(KEEPALIVE);
        break;
      case "establish":
        this.#handler = this.#owner.established(this);
        // It may have been closed before there was a handler to tell.
        if (this.#closedBy) this.#tellHandler(this.#closedBy);
        break;
      case "notify":
        this.close(action.notification);
        break;
      case "notified": {
        this.link.abort();
        const received = action.notification;
        this.#end({ text: `received ${describeNotification(received)}`, graceful: false, received });
        break;
      }
      case "send-hold-expired": {
        // A NOTIFICATION could not get through, and must not delay the close (RFC 9687 §4.3).
        this.link.socket.resetAndDestroy();
        this.link.abort();
        const name = describeNotification({ code: ErrorCode.SendHoldTimerExpired, subcode: 0 });
        this.#end({ text: `${name} (it has stopped reading)`, graceful: false });
      }
    }
  }

  #setTimer(): void {
    clearTimeout(this.#timer);
    const { deadline } = this.#machine;
    if (this.#closedBy || !Number.isFinite(deadline)) return;
    // Timers run before sockets are polled. After a stall, what is waiting there must be read first.
    const due = (): unknown => setImmediate((now) => this.#tick(now), performance.now());
    this.#timer = setTimeout(due, Math.ceil(deadline - performance.now()));
  }

  #tick(now: number): void {
    this.#perform(this.#machine.tick(now, this.link, this.peer.config.sendHoldTime));
  }

  #end(reason: CloseReason): void {
    if (this.#closedBy) return;
    this.#closedBy = reason;
    clearTimeout(this.#timer);
    this.#owner.ended(this, reason);
    this.#tellHandler(reason);
  }

  #tellHandler(reason: CloseReason): void {
    try {
      this.#handler?.closed(reason);
    } catch (error) {
      this.failed(error);
    }
    this.#handler = undefined;
  }
}
