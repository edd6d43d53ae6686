import type { Family } from "./address.ts";

/** RFC 4760 §6. */
export const SAFI_UNICAST = 1;

export function afiOf(family: Family): number {
  return family === 4 ? 1 : 2;
}

/** Undefined for all but IPv4 and IPv6 unicast, the two families that we carry. */
export function familyOf(afi: number, safi: number = SAFI_UNICAST): Family | undefined {
  if (safi !== SAFI_UNICAST) return undefined;
  if (afi === 1) return 4;
  return afi === 2 ? 6 : undefined;
}
