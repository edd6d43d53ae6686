// One session's part in soBGP. It stands between the session and the handler of its routes, so that it
// can keep routes back: ours until the certificates have gone, the neighbor's until its own are judged.
import {
  type CertificateRequest,
  decodeSecurity,
  encodeSecurity,
  type OptionTlv,
  type ReceivedSecurityTlv,
  type RouteRefresh,
  SecurityError,
  SecurityOption,
  type SecurityTlv,
} from "@sobgp/bgp-wire";
import type { Lack } from "@sobgp/sobgp-certs";
import type { CloseReason, Session, SessionHandler } from "../../session/session.ts";
import type { Inbox, InboxReader } from "../intake/inbox.ts";
import type { FloodLog } from "./flood-log.ts";
import { OptionExchange, optionFailure } from "./option-exchange.ts";
import { Sender } from "./sender.ts";
import { Wants } from "./wants.ts";

export interface RouteHandler extends Omit<SessionHandler, "security"> {
  /** UPDATEs may be sent from now on. */
  start(): void;
}

export interface ExchangeContext {
  readonly inbox: Inbox;
  readonly floodLog: FloodLog;
  /** The inbox has something new. */
  arrived(): void;
  lackOf(id: string): Lack | undefined;
  closed(): void;
}

const OPTION_TIMEOUT_MS = 30_000;
const OPTION_CODES = {
  "certificates-first": [SecurityOption.CertificatesFirst],
  "validated-only": [SecurityOption.ValidatedOnly],
  none: [],
} as const;

export class Exchange implements SessionHandler, InboxReader {
  readonly options: OptionExchange;

  /** Undefined until the options are settled. */
  sender: Sender | undefined;
  readonly #session: Session;
  readonly #routes: RouteHandler;
  readonly #context: ExchangeContext;
  readonly #wants: Wants;
  readonly #optionTimer: NodeJS.Timeout;
  #heldUpdate: Uint8Array | undefined;
  /** Runs while the neighbor is in debt, and so is not read. */
  #debtTimer: NodeJS.Timeout | undefined;
  #paused = false;
  #routesStarted = false;

  constructor(session: Session, routes: RouteHandler, context: ExchangeContext) {
    const neighbor = session.peer.config;
    this.#session = session;
    this.#routes = routes;
    this.#context = context;
    this.#wants = new Wants(context.lackOf, (request) => this.request(request));
    this.options = new OptionExchange(
      OPTION_CODES[neighbor.sobgp?.option ?? "none"],
      neighbor.relation === "internal",
    );
    this.#optionTimer = setTimeout(
      () =>
        session.close(
          SecurityError.OptionExchange,
          `the SECURITY option exchange took over ${OPTION_TIMEOUT_MS / 1000} s`,
        ),
      OPTION_TIMEOUT_MS,
    );
    context.inbox.reader = this;
    this.#send(this.options.request());
  }

  security(body: Uint8Array): void {
    for (const tlv of decodeSecurity(body)) this.#receive(tlv);
    const debt = this.#context.inbox.throttle();
    if (debt > 0) this.#debtTimer = setTimeout(() => this.#debtPaid(), debt);

    this.#regulate();
  }

  update(body: Uint8Array): void {
    this.#afterOptions("an UPDATE");
    if (this.#context.inbox.isSettled) {
      this.#routes.update(body);
      return;
    }
    this.#heldUpdate = new Uint8Array(body);
    this.#regulate();
  }

  routeRefresh(message: RouteRefresh): void {
    this.#afterOptions("a ROUTE-REFRESH");
    this.#routes.routeRefresh(message);
  }

  drained(): void {
    this.sender?.pump();
    if (this.#routesStarted) this.#routes.drained();
  }

  closed(reason: CloseReason): void {
    clearTimeout(this.#optionTimer);
    clearTimeout(this.#debtTimer);
    this.sender?.stop();
    this.#wants.stop();
    const { inbox } = this.#context;
    inbox.reader = undefined;
    this.#heldUpdate = undefined;
    // Certificates outlive the session, but a neighbor in debt must not add to its queue by reconnecting.
    if (inbox.checks.delay() > 0) inbox.discardQueued();
    this.#context.closed();
    this.#routes.closed(reason);
  }

  /** False if it could not be sent now. */
  request(request: CertificateRequest): boolean {
    if (!this.options.done || !this.#session.writable) return false;
    this.#context.inbox.counts.requestsSent++;
    this.#send({ type: "request", request });
    return true;
  }

  crossed(slot: number): boolean {
    const before = this.sender?.crossed.has(slot) === true;
    this.sender?.crossed.add(slot);
    return before;
  }

  pending(id: string): void {
    this.#wants.add(id);
  }

  progressed(): void {
    const update = this.#heldUpdate;
    if (update !== undefined && this.#context.inbox.isSettled) {
      this.#heldUpdate = undefined;
      this.#session.guard(() => this.#routes.update(update));
    }
    this.#regulate();
  }

  #receive(tlv: ReceivedSecurityTlv): void {
    if (tlv.type === "certificate") {
      this.#afterOptions("a certificate");
      this.#context.inbox.push({ kind: tlv.kind, bytes: new Uint8Array(tlv.bytes), reader: this });
      this.#context.arrived();
    } else if (tlv.type === "request" || tlv.type === "senseless-request") {
      const sender = this.#afterOptions("a Request");
      this.#context.inbox.counts.requestsReceived++;
      if (tlv.type === "request" && sender.answer(tlv.request)) return;
      this.#context.inbox.counts.requestsDropped++;
      this.#context.inbox.checks.charge(1);
      const problem =
        tlv.type === "request" ? "too many are open (limits.requestAnswersPerSecond)" : tlv.problem;
      this.#context.inbox.log.warn(`dropped a Request: ${problem}`);
    } else this.#negotiate(tlv);
  }

  #negotiate(tlv: OptionTlv): void {
    const reply = this.options.receive(tlv);
    if (reply !== undefined) this.#send(reply);
    if (!this.options.done) return;
    clearTimeout(this.#optionTimer);
    const { granted } = this.options;
    const { inbox, floodLog } = this.#context;
    const validatedOnly = granted.includes(SecurityOption.ValidatedOnly);
    this.sender = new Sender(this.#session, inbox, floodLog, {
      validatedOnly,
      caughtUp: () => this.#startRoutes(),
    });
    if (!granted.includes(SecurityOption.CertificatesFirst)) this.#startRoutes();
    this.sender.pump();
  }

  /** ng §4.3: nothing else may come until the exchange is complete. */
  #afterOptions(what: string): Sender {
    if (this.sender === undefined) throw optionFailure(`${what} came before it was complete`);
    return this.sender;
  }

  #startRoutes(): void {
    if (this.#routesStarted) return;
    this.#routesStarted = true;
    this.#routes.start();
  }

  #debtPaid(): void {
    this.#debtTimer = undefined;
    this.#regulate();
  }

  #regulate(): void {
    const pause =
      this.#heldUpdate !== undefined || this.#debtTimer !== undefined || this.#context.inbox.isFull;
    if (pause === this.#paused) return;
    this.#paused = pause;
    if (pause) this.#session.pauseInput();
    else this.#session.resumeInput();
  }

  #send(tlv: SecurityTlv): void {
    this.#session.send([encodeSecurity([tlv], this.#session.negotiated.maxSendLength)]);
  }
}
