// Our attempts to connect to one neighbor: the ConnectRetryTimer of RFC 4271 §8.
import type { NeighborConfig } from "../config/config.ts";
import { type DialEvents, dial } from "../transport/dial.ts";

/** Long enough for TCP to send its SYN three times. */
const MIN_TIMEOUT_MS = 5000;

export class Dialer {
  readonly #neighbor: () => NeighborConfig;
  readonly #events: DialEvents;
  #timer: NodeJS.Timeout | undefined;
  #cancel: (() => void) | undefined;

  constructor(neighbor: () => NeighborConfig, events: DialEvents) {
    this.#neighbor = neighbor;
    this.#events = events;
  }

  get isConnecting(): boolean {
    return this.#cancel !== undefined;
  }

  /** An attempt is under way, or waiting for its time. */
  get isBusy(): boolean {
    return this.isConnecting || this.#timer !== undefined;
  }

  /** Makes one attempt, after the delay. */
  start(delayMs: number): void {
    if (!this.#neighbor().passive) this.#timer = setTimeout(() => this.#dial(), delayMs);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#cancel?.();
    this.#cancel = undefined;
  }

  #dial(): void {
    const neighbor = this.#neighbor();
    this.#timer = undefined;
    this.#cancel = dial(neighbor, Math.max(MIN_TIMEOUT_MS, neighbor.connectRetry * 1000), {
      connected: (link) => {
        this.#cancel = undefined;
        this.#events.connected(link);
      },
      failed: (why) => {
        this.#cancel = undefined;
        this.#events.failed(why);
      },
    });
  }
}
