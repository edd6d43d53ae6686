import { setImmediate, setTimeout } from "node:timers/promises";
import { TokenBucket } from "../../limits/token-bucket.ts";

/** How much work may be done at full speed after a quiet spell. */
const BURST_MS = 5000;

/**
 * Runs pieces of work one at a time, each on a turn of the event loop of its own, and rests so as to
 * keep to a share of the time. However many clients wait here, BGP competes with only one.
 */
export class Lane {
  readonly #milliseconds: TokenBucket;
  #last: Promise<unknown> = Promise.resolve();

  constructor(percent: number) {
    this.#milliseconds = new TokenBucket(percent * 10, BURST_MS);
  }

  run<T>(work: () => Promise<T>, signal: AbortSignal): Promise<T> {
    const result = this.#last.then(async () => {
      const rest = this.#milliseconds.delay();
      await (rest > 0 ? setTimeout(rest, undefined, { signal }) : setImmediate(undefined, { signal }));
      const start = performance.now();
      return work().finally(() => this.#milliseconds.charge(performance.now() - start));
    });
    // The caller hears of a failure; the next in line only waits for the end.
    this.#last = result.catch(() => {});
    return result;
  }
}
