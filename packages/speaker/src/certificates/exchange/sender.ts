// The sending half of a soBGP session: floods and answers, as fast as the socket takes them.
import {
  type CertificateRequest,
  type CertificateTlv,
  certificateRoom,
  encodeSecurity,
} from "@sobgp/bgp-wire";
import type { Session } from "../../session/session.ts";
import type { Inbox } from "../intake/inbox.ts";
import { nameOf } from "../names.ts";
import { Answers } from "./answers.ts";
import type { FloodLog, Offer } from "./flood-log.ts";
import { Outbox } from "./outbox.ts";
import type { SlotSet } from "./slot-set.ts";

/** Well below the socket's high-water mark, so that routes get their share of a slow link. */
const BYTES_PER_TURN = 64 * 1024;
const MAX_TOO_BIG_LISTED = 16;

interface SenderOptions {
  readonly validatedOnly: boolean;
  /** Called once, when every certificate held has been sent. */
  readonly caughtUp: () => void;
}

export class Sender {
  /** The latest that did not fit the neighbor's messages. */
  readonly tooBig = new Set<string>();
  readonly #session: Session;
  readonly #inbox: Inbox;
  readonly #outbox: Outbox;
  readonly #answers: Answers;
  readonly #validatedOnly: boolean;
  #caughtUp: (() => void) | undefined;
  #cancelTurn: (() => void) | undefined;
  #stopped = false;

  constructor(session: Session, inbox: Inbox, log: FloodLog, options: SenderOptions) {
    this.#session = session;
    this.#inbox = inbox;
    this.#outbox = new Outbox(log);
    this.#answers = new Answers(log, () => inbox.answers);
    this.#validatedOnly = options.validatedOnly;
    this.#caughtUp = options.caughtUp;
  }

  get crossed(): SlotSet {
    return this.#outbox.crossed;
  }

  /** False if too many Requests are open. */
  answer(request: CertificateRequest): boolean {
    if (!this.#answers.add(request)) return false;
    this.#planTurn();
    return true;
  }

  /** Sends a little now, and goes on by itself until all is sent or the socket is full. */
  pump(): void {
    this.#cancelTurn?.();
    this.#cancelTurn = undefined;
    if (this.#stopped || !this.#session.writable) return;
    this.#flood();
    if (this.#outbox.isEmpty) {
      const caughtUp = this.#caughtUp;
      this.#caughtUp = undefined;
      if (caughtUp !== undefined) this.#session.guard(caughtUp);
      // A Request is answered even with what was sent before: the neighbor may have had to drop it.
      if (this.#answers.delay() === 0)
        this.#inbox.counts.answered += this.#send(this.#answers.take(BYTES_PER_TURN));
    }
    this.#planTurn();
  }

  stop(): void {
    this.#stopped = true;
    this.#cancelTurn?.();
  }

  #planTurn(): void {
    const delay = this.#outbox.isEmpty ? this.#answers.delay() : 0;
    if (delay === undefined || this.#cancelTurn !== undefined || this.#stopped) return;
    if (delay === 0) {
      const turn = setImmediate(() => this.pump());
      this.#cancelTurn = () => clearImmediate(turn);
    } else {
      const turn = setTimeout(() => this.pump(), Math.ceil(delay));
      this.#cancelTurn = () => clearTimeout(turn);
    }
  }

  #flood(): void {
    const offers: Offer[] = [];
    for (let bytes = 0; bytes < BYTES_PER_TURN; ) {
      const offer = this.#outbox.next();
      if (offer === undefined) break;
      offers.push(offer);
      bytes += offer.certificate.bytes.length;
      if (this.#isWanted(offer)) this.crossed.add(offer.slot);
    }
    this.#inbox.counts.sent += this.#send(offers);
  }

  #isWanted(offer: Offer): boolean {
    return offer.valid || !this.#validatedOnly;
  }

  /** Returns how many went. */
  #send(offers: readonly Offer[]): number {
    const { maxSendLength } = this.#session.negotiated;
    const tlvs: CertificateTlv[] = [];
    for (const offer of offers) {
      if (!this.#isWanted(offer)) continue;
      const { kind, bytes } = offer.certificate;
      if (bytes.length <= certificateRoom(maxSendLength)) tlvs.push({ type: "certificate", kind, bytes });
      else this.#reportTooBig(offer, maxSendLength);
    }
    if (tlvs.length > 0) this.#session.send([encodeSecurity(tlvs, maxSendLength)]);
    return tlvs.length;
  }

  #reportTooBig({ certificate }: Offer, limit: number): void {
    const name = `${nameOf(certificate)} (${certificate.bytes.length} octets)`;
    if (this.tooBig.has(name)) return;
    this.#inbox.counts.tooBig++;
    this.tooBig.add(name);
    if (this.tooBig.size > MAX_TOO_BIG_LISTED) this.tooBig.delete([...this.tooBig][0]);
    this.#inbox.log.warn(`${name} is too big for this neighbor's ${limit}-octet messages, and was not sent`);
  }
}
