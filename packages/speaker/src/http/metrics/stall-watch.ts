import { Histogram } from "prom-client";

const TICK_MS = 20;
const WINDOW_MS = 60_000;

/** Measures how late a timer fires, which is how late a KEEPALIVE would leave. */
export class StallWatch {
  readonly histogram = new Histogram({
    name: "sobgp_event_loop_stall_seconds",
    help: `How late a timer set for every ${TICK_MS} ms has fired.`,
    buckets: [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5],
    registers: [],
  });
  #timer: NodeJS.Timeout | undefined;
  #tickedAt = 0;
  #windowEnd = 0;
  #longest = { previous: 0, current: 0 };

  /** In seconds, over the last one to two minutes. Reading resets nothing, so any number may scrape. */
  get longest(): number {
    return Math.max(this.#longest.previous, this.#longest.current);
  }

  start(): void {
    if (this.#timer) return;
    this.#tickedAt = performance.now();
    this.#timer = setInterval(() => this.#tick(), TICK_MS).unref();
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #tick(): void {
    const now = performance.now();
    const stall = Math.max(0, now - this.#tickedAt - TICK_MS) / 1000;
    this.#tickedAt = now;
    this.histogram.observe(stall);
    if (now >= this.#windowEnd) {
      this.#longest = { previous: this.#longest.current, current: 0 };
      this.#windowEnd = now + WINDOW_MS;
    }
    this.#longest.current = Math.max(this.#longest.current, stall);
  }
}
