// What one source has sent and we have yet to judge, and the account that limits it.
// A neighbor keeps its inbox from session to session, so reconnecting does not clear its debts.
import type { CarriedKind } from "@sobgp/bgp-wire";
import type { Logger } from "pino";
import type { Limits } from "../../config/config.ts";
import { TokenBucket } from "../../limits/token-bucket.ts";
import { LimitedLog } from "../../log/limited-log.ts";
import { costOf } from "../carried.ts";
import { ExchangeCounts } from "./counts.ts";

export interface Arrival {
  /** What the sender says it is. */
  readonly kind: CarriedKind;
  readonly bytes: Uint8Array;
  /** The session that brought it, which may have ended since. */
  readonly reader?: InboxReader;
}

export interface InboxReader {
  /** The neighbor has this certificate. Says whether it had crossed the session before. */
  crossed(slot: number): boolean;
  /** The certificate is held, but lacks something that the neighbor should have. */
  pending(id: string): void;
  /** Some arrivals have been judged. */
  progressed(): void;
}

/** In units of `costOf`, so about a megabyte. Above it the session stops reading. */
const HIGH_WATER = 1024;
/** An honest neighbor may well start with many certificates that we have no use for. */
const CHECK_BURST_SECONDS = 20;
const ANSWER_BURST_SECONDS = 5;

export class Inbox {
  readonly name: string;
  /** Not the peer's own, or a flood of bad certificates would drown the lines about its session. */
  readonly log: LimitedLog;
  readonly counts = new ExchangeCounts();
  reader: InboxReader | undefined;
  /** Whether we lack some that it sent, and must ask for them again. */
  hasLost = false;
  /** Whether the store has let some of them go as being of no use. */
  hasDropped = false;
  readonly #limits: () => Limits;
  /** For the one line that the lines about single certificates must not crowd out. */
  readonly #notices: LimitedLog;
  #rates:
    | { readonly limits: Limits; readonly checks: TokenBucket; readonly answers: TokenBucket }
    | undefined;
  readonly #queue: Arrival[] = [];
  #queuedCost = 0;
  #unjudged = 0;

  constructor(name: string, limits: () => Limits, log: Logger) {
    this.name = name;
    this.log = new LimitedLog(log, { neighbor: name }, () => limits().logLinesPerMinute);
    this.#limits = limits;
    this.#notices = new LimitedLog(log, { neighbor: name }, () => 1);
  }

  /** Charged for certificates that added nothing to the valid ones, and for Requests that were dropped. */
  get checks(): TokenBucket {
    return this.#currentRates().checks;
  }

  get answers(): TokenBucket {
    return this.#currentRates().answers;
  }

  get isFull(): boolean {
    return this.#queuedCost >= HIGH_WATER;
  }

  get hasQueued(): boolean {
    return this.#queue.length > 0;
  }

  /** Whether all that came has been judged. */
  get isSettled(): boolean {
    return this.#unjudged === 0;
  }

  /** Milliseconds for which the source must be left waiting; 0 if it is not in debt. */
  throttle(): number {
    const delay = Math.ceil(this.checks.delay());
    if (delay > 0)
      this.#notices.warn(
        "too much of what it sends is of no use, so it is read more slowly (limits.signatureChecksPerSecond)",
      );
    return delay;
  }

  /** The bytes become ours. */
  push(arrival: Arrival): void {
    this.#queue.push(arrival);
    this.#queuedCost += costOf(arrival.bytes);
    this.#unjudged++;
    this.counts.received++;
  }

  /** The oldest arrivals. The caller owes a call of `judged`. */
  take(maxCost: number): Arrival[] {
    let count = 0;
    let cost = 0;
    while (count < this.#queue.length && cost < maxCost) cost += costOf(this.#queue[count++].bytes);
    this.#queuedCost -= cost;
    return this.#queue.splice(0, count);
  }

  judged(count: number): void {
    this.#unjudged -= count;
    this.reader?.progressed();
  }

  discardQueued(): void {
    this.judged(this.take(Number.POSITIVE_INFINITY).length);
  }

  countUnstored(): void {
    this.counts.unstored++;
    this.hasLost = true;
  }

  /** A reload opens fresh accounts. */
  #currentRates(): { readonly checks: TokenBucket; readonly answers: TokenBucket } {
    const limits = this.#limits();
    if (this.#rates?.limits !== limits) {
      const { signatureChecksPerSecond: checks, requestAnswersPerSecond: answers } = limits;
      this.#rates = {
        limits,
        checks: new TokenBucket(checks, checks * CHECK_BURST_SECONDS),
        answers: new TokenBucket(answers, answers * ANSWER_BURST_SECONDS),
      };
    }
    return this.#rates;
  }
}
