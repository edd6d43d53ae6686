// How long to wait before trying a neighbor again (DampPeerOscillations, RFC 4271 §8.1.1).

const FIRST_DELAY_MS = 1000;
/** Under the four minutes for which a neighbor waits for our OPEN. */
const MAX_IDLE_HOLD_MS = 120_000;
/** A session that lasts this long was not a flap, and clears the record. */
const STABLE_MS = 300_000;

/** RFC 4271 §10. */
export function jittered(milliseconds: number): number {
  return milliseconds * (0.75 + Math.random() / 4);
}

export class Backoff {
  /** Short sessions in a row. */
  flaps = 0;
  #attempts = 0;

  /** The wait before we connect again. It starts short, as the two ends often start together. */
  nextAttempt(connectRetryMs: number): number {
    return jittered(Math.min(connectRetryMs, FIRST_DELAY_MS * 2 ** this.#attempts++));
  }

  /** Returns the time for which no session may start in either direction. */
  sessionEnded(lastedMs: number, allowedFlaps: number): number {
    this.flaps = lastedMs < STABLE_MS ? this.flaps + 1 : 0;
    const excess = this.flaps - allowedFlaps;
    return excess > 0 ? Math.min(MAX_IDLE_HOLD_MS, FIRST_DELAY_MS * 2 ** (excess - 1)) : 0;
  }

  established(): void {
    this.#attempts = 0;
  }

  forgive(): void {
    this.flaps = 0;
    this.#attempts = 0;
  }
}
