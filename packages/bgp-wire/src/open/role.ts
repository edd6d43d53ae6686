// BGP roles (RFC 9234 §4).

/** By their value on the wire. */
export const ROLES = ["provider", "route-server", "rs-client", "customer", "peer"] as const;
export type Role = (typeof ROLES)[number] | "unassigned";

/** The role that the other end of a session must have. */
export const COUNTERPART: Readonly<Partial<Record<Role, Role>>> = {
  provider: "customer",
  customer: "provider",
  "route-server": "rs-client",
  "rs-client": "route-server",
  peer: "peer",
};
