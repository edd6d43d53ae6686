// Follows the URLs in certificates, one at a time and within the operator's limits.
import { setTimeout } from "node:timers/promises";
import type { Logger } from "pino";
import type { Limits } from "../../config/config.ts";
import { TokenBucket } from "../../limits/token-bucket.ts";

import { AllowList } from "./allow-list.ts";
import { download } from "./download.ts";

/** A missing key holds a certificate up, so it does not queue behind the regular search for newer lists. */
type Purpose = "key" | "list";

/** Anybody can write a URL into a certificate, so each origin has only a few places in the queue. */
const MAX_WAITING = 16;
const MAX_URL_LENGTH = 1024;
/** No URL is fetched twice within this time. */
const REST_MS = 60_000;

export class Fetcher {
  readonly counts = { fetched: 0, failed: 0, notAllowed: 0 };
  readonly #allowed: AllowList;
  readonly #limits: Limits;
  readonly #log: Logger;
  readonly #deliver: (content: Uint8Array) => void;
  readonly #rate: TokenBucket;
  readonly #stop = new AbortController();
  /** The purposes take turns, and within each the origins. */
  readonly #waiting: Record<Purpose, Map<string, Set<string>>> = { key: new Map(), list: new Map() };
  readonly #order: Purpose[] = ["key", "list"];
  /** When each was fetched, oldest first. */
  readonly #recent = new Map<string, number>();
  #running = false;

  constructor(
    prefixes: readonly string[],
    limits: Limits,
    log: Logger,
    deliver: (content: Uint8Array) => void,
  ) {
    this.#allowed = new AllowList(prefixes);
    this.#limits = limits;
    this.#log = log;
    this.#deliver = deliver;
    this.#rate = new TokenBucket(limits.fetchesPerMinute / 60, Math.ceil(limits.fetchesPerMinute / 6));
  }

  /** The origin is whoever answers for the URL: the signer if that is known, and otherwise the source. */
  want(text: string, purpose: Purpose, origin: string): void {
    const url = text.length > MAX_URL_LENGTH ? undefined : this.#allowed.resolve(text);
    if (url === undefined) {
      this.counts.notAllowed++;
      return;
    }
    const urls = this.#waiting[purpose].get(origin) ?? new Set();
    if (urls.size >= MAX_WAITING) return;
    this.#waiting[purpose].set(origin, urls.add(url));
    if (!this.#running) void this.#run();
  }

  stop(): void {
    this.#stop.abort();
  }

  async #run(): Promise<void> {
    const { signal } = this.#stop;
    this.#running = true;
    for (let url = this.#next(); url !== undefined && !signal.aborted; url = this.#next()) {
      try {
        await setTimeout(this.#rate.delay(), undefined, { signal });
        this.#rate.charge(1);
        this.#recent.set(url, performance.now());
        this.#deliver(await download(url, this.#allowed, this.#limits, signal));
        this.counts.fetched++;
      } catch (error) {
        if (signal.aborted) return;
        this.counts.failed++;
        // `fetch` says only "fetch failed", and keeps the reason in the cause.
        const { message } = ((error as Error).cause ?? error) as Error;
        this.#log.warn(`cannot fetch ${url}: ${message}`);
      }
    }
    this.#running = false;
  }

  #next(): string | undefined {
    for (const [url, time] of this.#recent) {
      if (performance.now() - time < REST_MS) break;
      this.#recent.delete(url);
    }
    const [first, second] = this.#order.reverse();
    return this.#nextOf(this.#waiting[first]) ?? this.#nextOf(this.#waiting[second]);
  }

  #nextOf(waiting: Map<string, Set<string>>): string | undefined {
    for (const [origin, urls] of waiting) {
      const [url] = urls;
      urls.delete(url);
      waiting.delete(origin);
      if (urls.size > 0) waiting.set(origin, urls);
      if (!this.#recent.has(url)) return url;
    }
    return undefined;
  }
}
