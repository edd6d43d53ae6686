import type { Address, Prefix } from "@sobgp/bgp-wire";
import type { RpkiView, SobgpView } from "@sobgp/sobgp-certs";
import type { PrefixList } from "./prefix-list.ts";

/**
 * What the neighbor is to us. A `client` uses us as its route server (RFC 7947), and a
 * `route-server` is ours. `internal` is iBGP, and `local` stands for the routes that we originate.
 */
export type Relation = "client" | "customer" | "peer" | "provider" | "route-server" | "internal" | "local";

/** What happens to a route that fails a check; `accept` only marks it. */
export type Action = "accept" | "reject";

export type Range = readonly [first: number, last: number];

/** The static filters. An empty list or a missing value turns one off. */
export interface Filters {
  readonly bogonPrefixes: readonly Prefix[];
  readonly bogonAsns: readonly Range[];
  readonly ipv4Length?: Range;
  readonly ipv6Length?: Range;
  readonly maxPathLength?: number;
  readonly transitFreeAsns: readonly number[];
}

export interface SobgpGate {
  readonly view: SobgpView;
  readonly unverified: Action;
  readonly invalid: Action;
  /** Whether the security preference takes part in choosing the best route. */
  readonly preference: boolean;
}

export interface RpkiGate {
  readonly view: RpkiView;
  readonly invalid: Action;
  readonly aspaInvalid: Action;
  readonly bogons: Action;
}

export interface GateSettings {
  readonly asn: number;
  readonly routerId: number;
  readonly filters: Filters;
  readonly asSet: Action;
  /** Whether BLACKHOLE is honored (RFC 7999). */
  readonly blackhole: boolean;
  readonly communities: {
    readonly control: boolean;
    readonly tags: boolean;
    /** What NO_EXPORT and NO_ADVERTISE from a client mean: obey them, or pass them on (RFC 7947 §2.2.4). */
    readonly wellKnown: "honor" | "pass";
  };
  /** Who has which address, for the next-hop check. */
  readonly neighbors: readonly { readonly address: Address; readonly asn: number }[];
  readonly sobgp?: SobgpGate;
  readonly rpki?: RpkiGate;
}

export type NextHopRule = "any" | "strict" | "same-as";

/** The neighbor that a route came from. Offline, only the AS and the relation are known. */
export interface Sender {
  readonly asn: number;
  readonly relation: Relation;
  readonly address?: Address;
  /** Our end of the session. */
  readonly localAddress?: Address;
  readonly nextHop?: NextHopRule;
  readonly allowedPrefixes?: PrefixList;
  readonly allowedOrigins?: ReadonlySet<number>;
  /** RFC 8326: its routes are used only where there is no other. */
  readonly gracefulShutdown?: boolean;
  /** RFC 4271 §5.1.4. */
  readonly removeMed?: boolean;
}
