// The Generalized TTL Security Mechanism (RFC 5082 §3).
import type { Family } from "@sobgp/bgp-wire";
import { getOption, setOption } from "./libc.ts";

const MAX_TTL = 255;
/** IP_TTL and IPV6_UNICAST_HOPS. */
const TTL = { 4: [0, 2], 6: [41, 16] } as const;
/** IP_MINTTL and IPV6_MINHOPCOUNT. */
const MIN_TTL = { 4: [0, 21], 6: [41, 73] } as const;
const TCP_SAVE_SYN = [6, 27] as const;
const TCP_SAVED_SYN = [6, 28] as const;
/** Where an IP header has its TTL or hop limit. */
const TTL_OFFSET = { 4: 8, 6: 7 } as const;
const MAX_SYN_HEADERS = 512;

export function enforceHops(fd: number, family: Family, hops: number): void {
  setOption(fd, TTL[family], MAX_TTL);
  setOption(fd, MIN_TTL[family], MAX_TTL + 1 - hops);
}

/** A minimum on a listener would hit every neighbor, so it only keeps each SYN for `cameWithinHops`. */
export function prepareListenerForGtsm(fd: number, family: Family): void {
  setOption(fd, TTL[4], MAX_TTL);
  if (family === 6) setOption(fd, TTL[6], MAX_TTL);
  setOption(fd, TCP_SAVE_SYN, 1);
}

/** Whole messages can arrive before `enforceHops` is called on an accepted socket; this vouches for them. */
export function cameWithinHops(fd: number, family: Family, hops: number): boolean {
  const ttl = getOption(fd, TCP_SAVED_SYN, MAX_SYN_HEADERS).at(TTL_OFFSET[family]);
  return ttl !== undefined && ttl > MAX_TTL - hops;
}
