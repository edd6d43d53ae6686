import { type Prefix, PrefixMap } from "@sobgp/bgp-wire";

/** The prefixes inside a block whose lengths lie in a range. */
export interface PrefixRange {
  readonly prefix: Prefix;
  readonly minLength: number;
  readonly maxLength: number;
}

export class PrefixList {
  readonly #ranges = new PrefixMap<PrefixRange[]>();

  constructor(ranges: Iterable<PrefixRange>) {
    for (const range of ranges)
      this.#ranges.set(range.prefix, [...(this.#ranges.get(range.prefix) ?? []), range]);
  }

  /** A blackhole may be longer than any range allows (RFC 7999 §3.3). */
  allows(prefix: Prefix, isBlackhole = false): boolean {
    const fits = ({ minLength, maxLength }: PrefixRange): boolean =>
      prefix.length >= minLength && (isBlackhole || prefix.length <= maxLength);
    return this.#ranges.longestMatch(prefix, (ranges) => ranges.some(fits)) !== undefined;
  }
}
