/** A seeded xorshift generator: the same seed gives the same workload everywhere. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** Below the limit, with a chance that falls off as 1/n, as the sizes of networks do. */
  skewed(limit: number): number {
    return Math.floor((limit + 1) ** this.fraction()) - 1;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }
}
