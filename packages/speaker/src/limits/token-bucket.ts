/** A rate with room for a burst. It runs on the monotonic clock, so setting the date does not affect it. */
export class TokenBucket {
  readonly #perMillisecond: number;
  readonly #burst: number;
  #tokens: number;
  #filledAt = performance.now();

  constructor(perSecond: number, burst: number) {
    this.#perMillisecond = perSecond / 1000;
    this.#burst = burst;
    this.#tokens = burst;
  }

  /** Takes one token, if there is one. */
  take(): boolean {
    if (this.delay() > 0) return false;
    this.#tokens--;
    return true;
  }

  /** Pays for work that is already done, going into debt if need be. */
  charge(tokens: number): void {
    this.#refill();
    this.#tokens -= tokens;
  }

  /** Milliseconds until there is a token; 0 if there is one now. */
  delay(): number {
    this.#refill();
    return Math.max(0, (1 - this.#tokens) / this.#perMillisecond);
  }

  #refill(): void {
    const now = performance.now();
    this.#tokens = Math.min(this.#burst, this.#tokens + (now - this.#filledAt) * this.#perMillisecond);
    this.#filledAt = now;
  }
}
