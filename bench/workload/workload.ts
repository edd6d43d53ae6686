import type { Family, PathAttributes, Prefix } from "@sobgp/bgp-wire";

export const SERVER_ASN = 64500;

/** What one member announces in one UPDATE, or more if it does not fit. */
export interface Offer {
  readonly member: number;
  readonly family: Family;
  /** Indexes into the workload's prefixes. */
  readonly prefixes: readonly number[];
  readonly attributes: PathAttributes;
  /** The member from which a control community withholds it. */
  readonly withheldFrom?: number;
}

export interface Workload {
  readonly memberCount: number;
  readonly prefixes: readonly Prefix[];
  readonly offers: readonly Offer[];
}

/** In a corner of the private range that real paths do not use. */
export function memberAsn(member: number): number {
  return 4_290_000_000 + member;
}

export function pathOf({ attributes }: Offer): number[] {
  return attributes.asPath.flatMap(({ asns }) => asns);
}

export function pathCount({ offers }: Workload): number {
  return offers.reduce((count, { prefixes }) => count + prefixes.length, 0);
}
