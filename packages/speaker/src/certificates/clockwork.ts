// What happens to the certificates as time passes. The date is polled rather than waited for, since a
// timer set for a certificate's expiry would be wrong as soon as the clock was stepped.
import type { Logger } from "pino";
import type { Holdings } from "./holdings.ts";

const TICK_MS = 250;
const REVIEW_MS = 3_600_000;
/** A disk that has refused is not tried at every tick. */
const RETRY_MS = 2000;
/** How long writes that could wait may keep newly arrived certificates waiting. */
const CATCH_UP_MS = 25;

interface Chores {
  /** The disk is taking what we write. */
  writable(): void;
  /** An hour has passed, or seems to have. */
  review(): Promise<void>;
}

export class Clockwork {
  readonly #holdings: Holdings;
  readonly #chores: Chores;
  readonly #timer: NodeJS.Timeout;
  #isTicking = false;
  #tickedAt = performance.now();
  #triedAt = 0;
  #reviewedAt = Date.now();

  constructor(holdings: Holdings, chores: Chores, log: Logger) {
    this.#holdings = holdings;
    this.#chores = chores;
    this.#timer = setInterval(async () => {
      if (this.#isTicking) return;
      this.#isTicking = true;
      await this.#tick().catch((error) =>
        log.error({ err: error }, "the certificates could not be brought up to date"),
      );
      this.#isTicking = false;
    }, TICK_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  #tick(): Promise<void> {
    const holdings = this.#holdings;
    const { store, scribe } = holdings;
    return holdings.inTurn(async () => {
      const [before, now] = [this.#tickedAt, performance.now()];
      this.#tickedAt = now;
      const due = [store.setTime(Date.now()), store.age((now - before) / 1000)];
      if (due.includes(true)) await holdings.settle();
      if (scribe.failure === undefined || now - this.#triedAt >= RETRY_MS) {
        this.#triedAt = now;
        while ((await scribe.catchUp()) && performance.now() - now < CATCH_UP_MS);
      }
      if (scribe.failure === undefined) this.#chores.writable();
      if (Math.abs(Date.now() - this.#reviewedAt) < REVIEW_MS) return;
      this.#reviewedAt = Date.now();
      await this.#chores.review();
    });
  }
}
