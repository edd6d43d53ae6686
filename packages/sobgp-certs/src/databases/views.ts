// What the route gate may ask of the certificates. Lookups that run for each route allocate nothing.
import type { Prefix } from "@sobgp/bgp-wire";

/** The Policies TLV of a PrefixPolicycert (§5.1.6). */
export interface PrefixPolicy {
  readonly pathCheck: boolean;
  readonly secondHopCheck: boolean;
  readonly mustInclude: readonly number[];
  readonly orInclude: readonly number[];
  readonly maxLength?: number;
}

export interface Originator {
  readonly asn: number;
  /** This AS's policy for the block, if it has published one. */
  readonly policy: PrefixPolicy | undefined;
}

/** A block that valid Authcerts name, with each AS that they let originate it. */
export interface AuthorizedBlock {
  readonly prefix: Prefix;
  readonly originators: readonly Originator[];
}

/** How an AS lists a neighbor in its current ASPolicycert (§6.1.5, §6.1.6). */
export type Attachment = "transit" | "non-transit";

/** What one AS says of another. */
export interface Link {
  readonly asn: number;
  readonly neighbor: number;
  readonly attachment: Attachment;
}

/** The Authcert database, the PrefixPolicycert database and the AS graph. */
export interface SobgpView {
  /** The longest authorized block that covers the prefix. */
  authorization(prefix: Prefix): AuthorizedBlock | undefined;
  /** Those of that block. Unlike `authorization`, this allocates nothing. */
  originators(prefix: Prefix): readonly Originator[] | undefined;
  attachment(asn: number, neighbor: number): Attachment | undefined;
}

export type OriginValidity = "valid" | "invalid" | "not-found";

/** Validated ROA, ASPA and BOA payloads, from all sources together. */
export interface RpkiView {
  /** RFC 6811 §2. `origin` is undefined for a path that ends in an AS_SET. */
  originValidity(prefix: Prefix, origin: number | undefined): OriginValidity;
  /** The providers that the customer's ASPAs name, or undefined if it has none. */
  providers(customer: number): ReadonlySet<number> | undefined;
  isBogonAs(asn: number): boolean;
  /** Whether the prefix equals or lies inside one that a BOA names. */
  isBogonPrefix(prefix: Prefix): boolean;
}

/** Which answers of a view may have changed, and so which routes must be judged again. */
export interface ViewChanges {
  /** Routes equal to or inside these. */
  readonly blocks: readonly Prefix[];
  /** Routes with one of these in the path. */
  readonly ases: readonly number[];
  /** Routes with an AS of one of these inclusive ranges in the path; a BOA names ranges. */
  readonly asRanges?: readonly (readonly [first: number, last: number])[];
}
