import type { Limits } from "../../config/sections/limits.ts";
import { TokenBucket } from "../../limits/token-bucket.ts";
import { Lane } from "./lane.ts";

const BURST_SECONDS = 5;
const REMEMBERED_CLIENTS = 4096;

/** The rates that hold under one set of limits. */
export class Allowance {
  readonly limits: Limits;
  /** Two, so that a scrape never waits behind a walk of the table. */
  readonly lanes: Readonly<Record<"lookup" | "search", Lane>>;
  /** The client heard from longest ago comes first. */
  readonly #requests = new Map<string, TokenBucket>();

  constructor(limits: Limits) {
    this.limits = limits;
    this.lanes = { lookup: new Lane(limits.httpTimePercent), search: new Lane(limits.httpTimePercent) };
  }

  takeRequest(client: string): boolean {
    const rate = this.limits.httpRequestsPerSecond;
    const bucket = this.#requests.get(client) ?? new TokenBucket(rate, rate * BURST_SECONDS);
    this.#requests.delete(client);
    this.#requests.set(client, bucket);
    if (this.#requests.size > REMEMBERED_CLIENTS) {
      const [oldest] = this.#requests.keys();
      this.#requests.delete(oldest);
    }
    return bucket.take();
  }
}
