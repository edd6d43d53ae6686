import type { Prefix } from "@sobgp/bgp-wire";
import type { Entitycert } from "../formats/entitycert.ts";

export interface AddressAuthority {
  readonly asn: number;
  /** Undefined for all address space. */
  readonly prefixes?: readonly Prefix[];
}

/** Certificates count once more for each kilobyte and for every 16 pairs of block and originator. */
export interface StoreLimits {
  readonly keyBits: number;
  /** Authcerts in a chain, each signed by an originator of the one before. */
  readonly delegationDepth: number;
  /** Certificates from one source that have never been found correctly signed. */
  readonly pendingPerNeighbor: number;
  /** How long a certificate that is of no use is kept, in case that changes. */
  readonly pendingSeconds: number;
  readonly certificatesPerSigner: number;
}

export interface StoreSettings {
  readonly trustAnchors: readonly Entitycert[];
  readonly addressAuthorities: readonly AddressAuthority[];
  readonly maxDepth: number;
  readonly allowSha1: boolean;
  readonly limits: StoreLimits;
}

export const DEFAULT_STORE_LIMITS: StoreLimits = {
  keyBits: 8192,
  delegationDepth: 16,
  pendingPerNeighbor: 5000,
  pendingSeconds: 86_400,
  certificatesPerSigner: 20_000,
};

/** The sources that are trusted with memory. Any other name is that of a stranger, to whom limits apply. */
export const Source = {
  /** Never dropped, so that the operator can ask why it does not count. */
  File: "file",
  /** Dropped only when a newer one has replaced it. */
  Operator: "operator",
} as const;
