// Certificates that are of no use now, but might be: the pending, the revoked, the seemingly forged.
// They are kept for a time, and a source that sends too many loses its own oldest.
import type { Entry } from "../entry.ts";
import type { StoreLimits } from "../settings.ts";
import { weightOf } from "./weight.ts";

interface Pool {
  readonly entries: Set<Entry>;
  weight: number;
}

export class Spares {
  /** Seconds that have really passed. The date is no guide, since it can be set. */
  #clock = 0;
  /** When each became spare, oldest first. */
  readonly #since = new Map<Entry, number>();
  /** By source. Those that were once good are left out, so that an issuer's brief lapse loses none of them. */
  readonly #unproven = new Map<string, Pool>();

  add(entry: Entry): void {
    if (this.#since.has(entry)) return;
    this.#since.set(entry, this.#clock);
    if (entry.proven) return;
    const pool = this.#unproven.get(entry.source) ?? { entries: new Set(), weight: 0 };
    this.#unproven.set(entry.source, pool);
    pool.entries.add(entry);
    pool.weight += weightOf(entry);
  }

  delete(entry: Entry): void {
    if (!this.#since.delete(entry)) return;
    const pool = this.#unproven.get(entry.source);
    if (!pool?.entries.delete(entry)) return;
    pool.weight -= weightOf(entry);
    if (pool.entries.size === 0) this.#unproven.delete(entry.source);
  }

  /** Says whether one is now too old. */
  age(seconds: number, { pendingSeconds }: StoreLimits): boolean {
    this.#clock += seconds;
    const [oldest = this.#clock] = this.#since.values();
    return this.#clock - oldest > pendingSeconds;
  }

  /** The caller must delete each one before it asks for the next. */
  *overdue({ pendingPerNeighbor, pendingSeconds }: StoreLimits): Generator<Entry> {
    for (const [entry, since] of this.#since) {
      if (this.#clock - since <= pendingSeconds) break;
      yield entry;
    }
    for (const pool of this.#unproven.values()) {
      for (const entry of pool.entries) {
        if (pool.weight <= pendingPerNeighbor) break;
        yield entry;
      }
    }
  }
}
