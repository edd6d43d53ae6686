import { type Prefix, PrefixMap } from "@sobgp/bgp-wire";

/** The prefixes inside a block whose lengths lie in a range. */
export interface PrefixRange {
  readonly prefix: Prefix;
  readonly minLength: number;
  readonly maxLength: number;
}

export class PrefixList {
  readonly #ranges: readonly PrefixRange[];
  /** Made at first use, so that a reload with a thousand lists does not stop to index them all. */
  #byBlock: PrefixMap<PrefixRange[]> | undefined;

  constructor(ranges: readonly PrefixRange[]) {
    this.#ranges = ranges;
  }

  /** A blackhole may be longer than any range allows (RFC 7999 §3.3). */
  allows(prefix: Prefix, isBlackhole = false): boolean {
    const fits = ({ minLength, maxLength }: PrefixRange): boolean =>
      prefix.length >= minLength && (isBlackhole || prefix.length <= maxLength);
    this.#byBlock ??= indexByBlock(this.#ranges);
    return this.#byBlock.longestMatch(prefix, (ranges) => ranges.some(fits)) !== undefined;
  }
}

function indexByBlock(ranges: readonly PrefixRange[]): PrefixMap<PrefixRange[]> {
  const byBlock = new PrefixMap<PrefixRange[]>();
  for (const range of ranges) byBlock.set(range.prefix, [...(byBlock.get(range.prefix) ?? []), range]);
  return byBlock;
}
