import { SET_HOP } from "@sobgp/rib";

export function asName(asn: number | undefined): string {
  return asn === undefined || asn === SET_HOP ? "an AS_SET" : `AS${asn}`;
}

const MAX_LISTED = 8;

/** "a", "a and b", "a, b and c"; a long list is cut short. */
export function listed(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  if (items.length > MAX_LISTED) {
    return `${items.slice(0, MAX_LISTED - 1).join(", ")} ${conjunction} ${items.length - MAX_LISTED + 1} more`;
  }
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function asNames(asns: readonly number[], conjunction?: "and" | "or"): string {
  return listed([...new Set(asns)].map(asName), conjunction);
}
