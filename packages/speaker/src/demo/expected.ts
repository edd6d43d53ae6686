// What must become of each route in examples/demo/lab.yaml. The demo prints what the speakers say,
// and uses this only to find out whether that is right.
import type { Reason } from "@sobgp/rib";

/** By "prefix path": the one reason for which it is refused, or none. */
export type Outcomes = Readonly<Record<string, readonly Reason[]>>;

const REVOKED_ROUTE = "10.17.0.0/16 64510 64503";

/** The ASes with a part in the story, by their names in the lab. */
export const Cast = { server: "exchange", witness: "hoster", revoker: "carrier", revoked: "shop" } as const;

/** In the order in which they are shown. */
export const AT_FIRST: Outcomes = {
  "10.1.0.0/16 64501": [],
  "2001:db8:1::/48 64501": [],
  "10.16.0.0/12 64510": [],
  [REVOKED_ROUTE]: [],
  "10.18.0.0/16 64510 64509 64504": [],
  "10.19.0.0/16 64510 64505": [],
  "10.20.0.0/16 64510 64506": [],
  "10.1.0.0/16 64511": ["sobgp-origin"],
  "10.1.7.0/24 64501": ["sobgp-max-length"],
  "10.17.0.0/16 64511 64503": ["sobgp-second-hop"],
  "10.18.0.0/16 64511 64509 64504": ["sobgp-path"],
  "10.18.0.0/16 64502 64509 64504": ["sobgp-leak"],
  "10.19.0.0/16 64502 64505": ["sobgp-must-include"],
  "10.20.0.0/16 64502 64506": ["sobgp-or-include"],
};

/** The shop's block is then just part of the carrier's, which the shop may not originate. */
export const AFTER_REVOCATION: Outcomes = {
  ...AT_FIRST,
  [REVOKED_ROUTE]: ["sobgp-origin"],
  "10.17.0.0/16 64511 64503": ["sobgp-origin"],
};
