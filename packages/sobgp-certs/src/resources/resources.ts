// The addresses and AS numbers that a certificate holds (RFC 3779), and how they pass down a path.
import {
  type Address,
  addressBits,
  addressFromBytes,
  FAMILIES,
  type Family,
  type Prefix,
} from "@sobgp/bgp-wire";
import { octetsOf } from "../der/writer.ts";
import { containsRange, mergeRanges, type Range } from "./ranges.ts";

/** An address family may be narrowed to one SAFI, as in `ipv4/1`. */
export type ResourceKind = "as" | "rdi" | `ipv${Family}` | `ipv${Family}/${number}`;

/** As a certificate states them. A kind that it does not hold is absent. */
export type Resources = ReadonlyMap<ResourceKind, readonly Range[] | "inherit">;
/** With `inherit` worked out. */
export type HeldResources = ReadonlyMap<ResourceKind, readonly Range[]>;

export const NO_RESOURCES: HeldResources = new Map();

/** What a certificate claims beyond its issuer. There is no range if it inherits a kind that the issuer lacks. */
export interface ResourceExcess {
  readonly kind: ResourceKind;
  readonly range?: Range;
}

export function familyOfKind(kind: ResourceKind): Family | undefined {
  if (kind.startsWith("ipv4")) return 4;
  return kind.startsWith("ipv6") ? 6 : undefined;
}

/** For a trust anchor, pass `NO_RESOURCES` as the issuer's. */
export function inheritResources(stated: Resources, issuer: HeldResources): HeldResources {
  if (stated.size === 0) return NO_RESOURCES;
  const held = new Map<ResourceKind, readonly Range[]>();
  for (const [kind, choice] of stated) {
    const ranges = choice === "inherit" ? issuer.get(kind) : choice;
    if (ranges !== undefined) held.set(kind, ranges);
  }
  return held;
}

/** Undefined if the issuer subsumes it all (RFC 3779 §2.3, §3.3). */
export function findExcess(stated: Resources, issuer: HeldResources): ResourceExcess | undefined {
  for (const [kind, choice] of stated) {
    const allowed = issuer.get(kind);
    if (choice === "inherit") {
      if (allowed === undefined) return { kind };
    } else {
      const range = choice.find((each) => !containsRange(allowed ?? [], each));
      if (range !== undefined) return { kind, range };
    }
  }
  return undefined;
}

export function holdsAsn(held: HeldResources, asn: number): boolean {
  return containsRange(held.get("as") ?? [], [BigInt(asn), BigInt(asn)]);
}

/** For unicast, which a family without a SAFI includes. */
export function holdsPrefix(held: HeldResources, prefix: Prefix): boolean {
  const kinds = [`ipv${prefix.family}`, `ipv${prefix.family}/1`] as const;
  return held.size > 0 && kinds.some((kind) => containsRange(held.get(kind) ?? [], rangeOfPrefix(prefix)));
}

export function resourcesOfPrefixes(prefixes: readonly Prefix[]): HeldResources {
  const held = new Map<ResourceKind, readonly Range[]>();
  for (const family of FAMILIES) {
    const ranges = prefixes.filter((prefix) => prefix.family === family).map(rangeOfPrefix);
    if (ranges.length > 0) held.set(`ipv${family}`, mergeRanges(ranges));
  }
  return held;
}

export function rangeOfPrefix(prefix: Prefix): Range {
  const first = addressValue(prefix);
  return [first, first + (1n << BigInt(addressBits(prefix.family) - prefix.length)) - 1n];
}

export function addressValue({ family, w0, w1, w2, w3 }: Address): bigint {
  return (family === 4 ? [w0] : [w0, w1, w2, w3]).reduce(
    (value, word) => (value << 32n) | BigInt(word >>> 0),
    0n,
  );
}

export function addressOfValue(family: Family, value: bigint): Address {
  return addressFromBytes(family, octetsOf(value, addressBits(family) / 8));
}
