import { type AsPath, SegmentType } from "@sobgp/bgp-wire";

/** Stands for an AS_SET: a hop that nobody can vouch for. */
export const SET_HOP = -1;

/** The path with its prepends collapsed, origin last. */
export function hopsOf(path: AsPath): number[] {
  const hops: number[] = [];
  for (const { type, asns } of path) {
    if (type === SegmentType.Set || type === SegmentType.ConfedSet) hops.push(SET_HOP);
    if (type !== SegmentType.Sequence) continue;
    for (const asn of asns) if (hops.length === 0 || asn !== hops[hops.length - 1]) hops.push(asn);
  }
  return hops;
}

/** RFC 6811 §2: the rightmost AS, ours for an empty path, and none after an AS_SET. */
export function originOf(hops: readonly number[], localAsn: number): number | undefined {
  const last = hops.length === 0 ? localAsn : hops[hops.length - 1];
  return last === SET_HOP ? undefined : last;
}
