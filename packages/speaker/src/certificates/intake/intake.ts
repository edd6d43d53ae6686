// Takes certificates from the inboxes in turn, a batch at a time, so that no source can crowd out another.
import { setImmediate } from "node:timers/promises";
import type { Logger } from "pino";
import type { Limits } from "../../config/config.ts";
import type { Holdings } from "../holdings.ts";
import { Batch } from "./batch.ts";
import type { Inbox } from "./inbox.ts";

/** In units of `costOf`. A batch shares one flush of the disk, and decoding it takes some milliseconds. */
const COST_PER_INBOX = 256;
const COST_PER_BATCH = 512;

export class Intake {
  readonly #holdings: Holdings;
  readonly #limits: () => Limits;
  readonly #log: Logger;
  /** Those with something queued, in the order of their turns. */
  readonly #ready = new Set<Inbox>();
  /** Those in debt, each with the timer that ends its wait. */
  readonly #waiting = new Map<Inbox, NodeJS.Timeout>();
  #running = false;
  #stopped = false;

  constructor(holdings: Holdings, limits: () => Limits, log: Logger) {
    this.#holdings = holdings;
    this.#limits = limits;
    this.#log = log;
  }

  /** The inbox may have something queued. */
  wake(inbox: Inbox): void {
    if (this.#stopped || !inbox.hasQueued || this.#waiting.has(inbox)) return;
    this.#ready.add(inbox);
    if (!this.#running) void this.#run();
  }

  stop(): void {
    this.#stopped = true;
    this.#ready.clear();
    for (const timer of this.#waiting.values()) clearTimeout(timer);
  }

  async #run(): Promise<void> {
    this.#running = true;
    // First the sessions finish with what they have read.
    for (await setImmediate(); this.#ready.size > 0; await setImmediate()) {
      await this.#holdings
        .inTurn(() => this.#gather().judge(this.#holdings))
        .catch((error) => this.#log.error({ err: error }, "a batch of certificates could not be judged"));
    }
    this.#running = false;
  }

  #gather(): Batch {
    const batch = new Batch(this.#limits());
    for (const inbox of [...this.#ready]) {
      if (batch.cost >= COST_PER_BATCH) break;
      this.#ready.delete(inbox);
      if (this.#mustWait(inbox)) continue;
      batch.add(inbox, inbox.take(COST_PER_INBOX));
      if (inbox.hasQueued) this.#ready.add(inbox);
    }
    return batch;
  }

  #mustWait(inbox: Inbox): boolean {
    const delay = inbox.throttle();
    if (delay === 0) return false;
    const resume = (): void => {
      this.#waiting.delete(inbox);
      this.wake(inbox);
    };
    this.#waiting.set(inbox, setTimeout(resume, delay));
    return true;
  }
}
