import { type Prefix, PrefixMap } from "@sobgp/bgp-wire";
import type { AsRange, BoaPayload } from "./payloads.ts";

/** The union of some BOAs. */
export class Bogons {
  readonly #prefixes = new PrefixMap<true>();
  /** Ascending bounds: each range's first AS, then one past its last. */
  readonly #bounds: number[] = [];

  constructor(boas: readonly BoaPayload[]) {
    for (const boa of boas) for (const prefix of boa.prefixes) this.#prefixes.set(prefix, true);
    const bounds = this.#bounds;
    for (const [first, last] of boas.flatMap((boa) => boa.asRanges).sort((a, b) => a[0] - b[0])) {
      const end = bounds.length - 1;
      if (end > 0 && first <= bounds[end]) bounds[end] = Math.max(bounds[end], last + 1);
      else bounds.push(first, last + 1);
    }
  }

  hasPrefix(prefix: Prefix): boolean {
    return this.#prefixes.size > 0 && this.#prefixes.longestMatch(prefix) !== undefined;
  }

  hasAs(asn: number): boolean {
    let low = 0;
    for (let high = this.#bounds.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.#bounds[middle] > asn) high = middle;
      else low = middle + 1;
    }
    return low % 2 === 1;
  }

  /** Our prefixes that the other does not cover. */
  prefixesBeyond(other: Bogons): Prefix[] {
    return Array.from(this.#prefixes, ([prefix]) => prefix).filter((prefix) => !other.hasPrefix(prefix));
  }

  /** The ASes that are bogons in only one of the two. */
  differingAses(other: Bogons): AsRange[] {
    // Every bound flips the answer of one side, so a bound that both have changes nothing.
    const flips: number[] = [];
    for (const bound of [...this.#bounds, ...other.#bounds].sort((a, b) => a - b)) {
      if (flips.at(-1) === bound) flips.pop();
      else flips.push(bound);
    }
    return Array.from({ length: flips.length / 2 }, (_, at) => [flips[2 * at], flips[2 * at + 1] - 1]);
  }
}
