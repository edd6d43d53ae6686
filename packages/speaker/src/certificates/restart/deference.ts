// Paces the refilling of the store while routes are judged by a checkpoint: they go first.
import { performance } from "node:perf_hooks";
import { setImmediate, setTimeout } from "node:timers/promises";

/** Routes may never let up, and no revocation is taken until the store is back. */
export const MAX_DEFERENCE_MS = 30_000;
/** A turn of the event loop that takes longer has had real work in it. */
const BUSY_TURN_MS = 2;
/** The first rest is short, since that work may have been the collector's. Each next one is twice as long. */
const REST_MS = { least: 4, most: 128 };
const BUSY_SHARE = 0.5;

export class Deference {
  #until = performance.now() + MAX_DEFERENCE_MS;
  readonly #stop = new AbortController();

  /** For between two slices of work. It throws once `stop` has been called. */
  async pause(): Promise<void> {
    const start = performance.now();
    await setImmediate();
    let isBusy = performance.now() - start > BUSY_TURN_MS;
    for (let rest = REST_MS.least; isBusy && performance.now() < this.#until; rest *= 2) {
      const before = performance.eventLoopUtilization();
      await setTimeout(Math.min(rest, REST_MS.most));
      isBusy = performance.eventLoopUtilization(before).utilization > BUSY_SHARE;
    }
    this.#stop.signal.throwIfAborted();
  }

  /** Somebody is waiting for the store. */
  hurry(): void {
    this.#until = 0;
  }

  stop(): void {
    this.hurry();
    this.#stop.abort(new Error("the speaker is stopping"));
  }
}
