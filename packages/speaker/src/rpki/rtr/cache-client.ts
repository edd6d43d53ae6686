import { setTimeout as delay } from "node:timers/promises";
import { RTR_DEFAULT_TIMERS, RTR_LATEST_VERSION } from "@sobgp/bgp-wire";
import { NO_PAYLOADS, type RpkiPayloads } from "@sobgp/sobgp-certs";
import type { HostPort } from "../../config/config.ts";
import { CacheSession, type CacheState } from "./cache-session.ts";

export interface CacheEvents {
  /** The cache's whole data: after each update that changed it, and empty once it is void. */
  data(payloads: RpkiPayloads, cause: "update" | "void"): void;
  /** A session or an attempt at one has ended. */
  failure(reason: string, retrySeconds: number): void;
}

export interface CacheStatus {
  readonly connected: boolean;
  readonly version?: number;
  readonly serial?: number;
  readonly problem?: string;
}

/** Keeps a session to one RTR cache, and its data across sessions until that expires (RFC 8210 §6). */
export class CacheClient {
  readonly #address: HostPort;
  readonly #limit: () => number;
  readonly #events: CacheEvents;
  readonly #closed = new AbortController();
  readonly #running: Promise<void>;
  #session: CacheSession | undefined;
  #state: CacheState | undefined;
  #problem: string | undefined = "no answer yet";
  #backOff = 1;
  #retry = RTR_DEFAULT_TIMERS.retry;
  #expiry: NodeJS.Timeout | undefined;

  constructor(address: HostPort, limit: () => number, events: CacheEvents) {
    this.#address = address;
    this.#limit = limit;
    this.#events = events;
    this.#running = this.#run();
  }

  status(): CacheStatus {
    const problem = this.#problem;
    return {
      connected: problem === undefined,
      version: this.#state?.version,
      serial: this.#state?.serial,
      problem,
    };
  }

  async close(): Promise<void> {
    this.#closed.abort();
    this.#session?.close();
    clearTimeout(this.#expiry);
    await this.#running;
  }

  async #run(): Promise<void> {
    const { signal } = this.#closed;
    for (let version = RTR_LATEST_VERSION; !signal.aborted; ) {
      this.#session = new CacheSession(this.#address, version, this.#limit, (state) => this.#accept(state));
      const { reason, flush, stepDownTo } = await this.#session.ended;
      // A cache may have been upgraded meanwhile, so each new round starts from the latest version.
      version = stepDownTo ?? RTR_LATEST_VERSION;
      if (signal.aborted || stepDownTo !== undefined) continue;
      this.#problem = reason;
      // A cache that restarts is back in seconds, so the wait grows up to the Retry Interval.
      const seconds = Math.min(this.#backOff, this.#retry);
      this.#backOff = seconds * 2;
      this.#events.failure(reason, seconds);
      if (flush) this.#void();
      await delay(seconds * 1000, undefined, { signal }).catch(() => {});
    }
  }

  #accept(state: CacheState): void {
    if (this.#closed.signal.aborted) return;
    const { data, timers } = state;
    const hasChanged = data !== this.#state?.data || this.#problem !== undefined;
    this.#state = state;
    this.#problem = undefined;
    this.#backOff = 1;
    this.#retry = timers.retry;
    clearTimeout(this.#expiry);
    this.#expiry = setTimeout(() => this.#void(), timers.expire * 1000);
    if (!hasChanged) return;
    const aspas = Array.from(data.aspas.values(), ({ customer, providers }) => ({ customer, providers }));
    this.#events.data({ vrps: data.vrps, aspas, boas: [] }, "update");
  }

  #void(): void {
    if (this.#state === undefined) return;
    this.#state = undefined;
    clearTimeout(this.#expiry);
    this.#events.data(NO_PAYLOADS, "void");
  }
}
