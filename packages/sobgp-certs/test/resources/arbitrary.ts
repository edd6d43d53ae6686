import fc from "fast-check";
import { formatRange } from "../../src/index.ts";

const WIDTHS = { as: 32, rdi: 32, ipv4: 32, "ipv4/1": 32, "ipv4/2": 32, ipv6: 128, "ipv6/1": 128 };

/** Bounds with many trailing zeros, so that prefixes, neighbors and both ends of the space all occur. */
function rangesOf(width) {
  const bound = fc
    .tuple(fc.bigInt({ min: 0n, max: 2n ** BigInt(width) }), fc.integer({ min: 0, max: width }).map(BigInt))
    .map(([value, zeros]) => (value >> zeros) << zeros);
  return fc.uniqueArray(bound, { minLength: 2, maxLength: 7 }).map((bounds) => {
    const sorted = bounds.toSorted((a, b) => Number(a - b));
    return sorted.slice(1).flatMap((end, at) => (at % 3 === 1 ? [] : [[sorted[at], end - 1n]]));
  });
}

/** Lists of resources as text, of every kind. Ranges may adjoin, but do not overlap. */
export const resourceTexts = fc
  .shuffledSubarray(Object.keys(WIDTHS), { minLength: 1 })
  .chain((kinds) =>
    fc.tuple(
      ...kinds.map((kind) =>
        fc
          .option(rangesOf(WIDTHS[kind]))
          .map((ranges) => ranges?.map((range) => formatRange(kind, range)) ?? [`${kind}:inherit`]),
      ),
    ),
  )
  .map((lists) => lists.flat());
