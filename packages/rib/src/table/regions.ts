// A table's rows fall into 32 interleaved regions, so that one word can say where a thing's rows may be.
// Bits are set and never cleared: a region may be searched in vain, but is never missed.

const REGION_BITS = 12;

/** From a multiple of this on, so many rows are in one region. */
export const REGION_ROWS: number = 1 << REGION_BITS;

/** A word with the bit of that row's region. */
export function regionOf(row: number): number {
  return 1 << ((row >>> REGION_BITS) & 31);
}
