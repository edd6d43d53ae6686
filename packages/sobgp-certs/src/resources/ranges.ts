// Sets of addresses or AS numbers, as ranges that are sorted and neither overlap nor touch.

export type Range = readonly [first: bigint, last: bigint];

export function mergeRanges(ranges: Iterable<Range>): Range[] {
  const merged: Range[] = [];
  for (const [first, last] of [...ranges].sort(([a], [b]) => Number(a - b))) {
    const previous = merged.at(-1);
    if (previous === undefined || first > previous[1] + 1n) merged.push([first, last]);
    else if (last > previous[1]) merged[merged.length - 1] = [previous[0], last];
  }
  return merged;
}

export function isMerged(ranges: readonly Range[]): boolean {
  return ranges.every(
    ([first, last], index) => first <= last && (index === 0 || first > ranges[index - 1][1] + 1n),
  );
}

export function containsRange(ranges: readonly Range[], [first, last]: Range): boolean {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ranges[middle][1] < first) low = middle + 1;
    else high = middle;
  }
  return low < ranges.length && ranges[low][0] <= first && last <= ranges[low][1];
}

/** How many trailing bits vary, if the range is exactly one prefix (RFC 3779 §2.2.3.7). */
export function hostBitsOf([first, last]: Range): number | undefined {
  const span = last - first;
  if ((span & (span + 1n)) !== 0n || (first & span) !== 0n) return undefined;
  return span === 0n ? 0 : span.toString(2).length;
}
