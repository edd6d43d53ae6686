// Why a route is refused. The gate collects reasons as bits, so that judging allocates nothing.

/** For each code: the `n` of its RS:1101:n tag, and what it means. Numbers under 100 are the exchanges' convention. */
export const REASONS = {
  "sobgp-unverified": { tag: 100, meaning: "No valid Authcert covers the prefix" },
  "sobgp-origin": { tag: 101, meaning: "The origin AS is not authorized for the block" },
  "sobgp-max-length": { tag: 102, meaning: "The prefix is longer than the origin's policy allows" },
  "sobgp-second-hop": { tag: 103, meaning: "The origin does not list the next AS as its neighbor" },
  "sobgp-path": { tag: 104, meaning: "Two adjacent ASes in the path do not both list each other" },
  "sobgp-leak": { tag: 105, meaning: "An AS carried the route without being listed as transit" },
  "sobgp-must-include": { tag: 106, meaning: "An AS that the origin's policy demands is not in the path" },
  "sobgp-or-include": { tag: 107, meaning: "The path has none of the ASes of which the origin demands one" },
  "bogon-as": { tag: 110, meaning: "A Bogon Origin Attestation names the origin AS" },
  "bogon-prefix": { tag: 111, meaning: "A Bogon Origin Attestation covers the prefix" },
  "rpki-invalid": { tag: 13, meaning: "ROAs cover the prefix, and none allows this origin and length" },
  "aspa-invalid": { tag: 112, meaning: "The path contradicts the providers named in ASPAs" },
  "as-set": { tag: 113, meaning: "The path holds an AS_SET" },
  "filter-too-long": { tag: 1, meaning: "The prefix is longer than the filter allows" },
  "filter-too-short": { tag: 2, meaning: "The prefix is shorter than the filter allows" },
  "filter-bogon": { tag: 3, meaning: "The prefix is private or reserved" },
  "filter-bogon-as": { tag: 4, meaning: "The path holds a private or reserved AS" },
  "filter-path-too-long": { tag: 5, meaning: "The path is longer than the filter allows" },
  "filter-first-as": { tag: 7, meaning: "The path does not start with the neighbor's AS" },
  "filter-next-hop": { tag: 8, meaning: "The next hop is not one that this neighbor may use" },
  "filter-prefix-not-allowed": { tag: 120, meaning: "The prefix is not on the neighbor's list" },
  "filter-origin-not-allowed": { tag: 121, meaning: "The origin AS is not on the neighbor's list" },
  "filter-transit-free": { tag: 14, meaning: "A transit-free AS stands behind the neighbor in the path" },
  "filter-loop": { tag: 122, meaning: "The route has been through this AS or router before" },
  "filter-as-zero": { tag: 123, meaning: "The path holds AS 0" },
  "filter-otc": { tag: 124, meaning: "The route is marked Only to Customer, so the neighbor is leaking it" },
} as const;

export type Reason = keyof typeof REASONS;

const CODES = Object.keys(REASONS) as Reason[];

export const BIT = Object.fromEntries(CODES.map((code, index) => [code, 1 << index])) as Readonly<
  Record<Reason, number>
>;

export function reasonsIn(bits: number): Reason[] {
  return CODES.filter((code) => bits & BIT[code]);
}
