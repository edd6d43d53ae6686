// Routes that are kept while their neighbor restarts (RFC 4724 §4.2) or sends them again (RFC 7313 §4).
import { FAMILIES, type Family, type Negotiated } from "@sobgp/bgp-wire";
import type { AdjRibIn } from "@sobgp/rib";

/** How long a neighbor that is up may take to send its routes again. Both RFCs leave the bound to us. */
const RESEND_SECONDS = 360;

export class StaleRoutes {
  readonly #routes: AdjRibIn;
  readonly #timers = new Map<Family, NodeJS.Timeout>();

  constructor(routes: AdjRibIn) {
    this.#routes = routes;
  }

  sessionLost({ families, gracefulRestart }: Negotiated, graceful: boolean): void {
    for (const family of FAMILIES) {
      // What is stale from one restart does not outlive a second.
      this.drop(family);
      this.#routes.markStale(family);
      const isKept = graceful && families.includes(family) && gracefulRestart?.families.includes(family);
      if (isKept) this.#dropAfter(family, gracefulRestart?.restartTime ?? 0);
      else this.drop(family);
    }
  }

  sessionReturned({ families, gracefulRestart }: Negotiated): void {
    for (const family of [...this.#timers.keys()]) {
      const keptForwarding = families.includes(family) && gracefulRestart?.forwarding.includes(family);
      if (keptForwarding) this.#dropAfter(family, RESEND_SECONDS);
      else this.drop(family);
    }
  }

  refreshBegan(family: Family): void {
    this.#routes.markStale(family);
    if (!this.#timers.has(family)) this.#dropAfter(family, RESEND_SECONDS);
  }

  drop(family: Family): void {
    clearTimeout(this.#timers.get(family));
    this.#timers.delete(family);
    this.#routes.dropStale(family);
  }

  #dropAfter(family: Family, seconds: number): void {
    clearTimeout(this.#timers.get(family));
    this.#timers.set(family, setTimeout(() => this.drop(family), seconds * 1000).unref());
  }
}
