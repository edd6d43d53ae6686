// The configuration as the rest of the speaker sees it: groups merged, defaults filled in, paths absolute.
import type { Address, Family } from "@sobgp/bgp-wire";
import type { Filters, NextHopRule, PrefixRange, Relation } from "@sobgp/rib";
import type { TypedConfig } from "./schema.ts";
import type { Secret } from "./secret.ts";
import type { ExchangeConfig, PrefixLimit } from "./sections/neighbor.ts";
import type { BlackholeConfig } from "./sections/routes.ts";

export type { HostPort } from "./endpoint.ts";
export type { Limits } from "./sections/limits.ts";
export type { AnnouncedRoute } from "./sections/routes.ts";
export type { RpkiConfig } from "./sections/rpki.ts";
export type { SobgpConfig } from "./sections/sobgp.ts";

export interface Config
  extends Readonly<Omit<TypedConfig, "neighbors" | "groups" | "filters" | "blackhole">> {
  /** The absolute path that it was read from. */
  readonly file: string;
  readonly neighbors: readonly NeighborConfig[];
  readonly filters: Filters;
  /** Undefined where BLACKHOLE is a community like any other. */
  readonly blackhole: BlackholeConfig | undefined;
}

export interface NeighborConfig {
  /** Unique: the address as text, with the port too if several neighbors share the address. */
  readonly name: string;
  readonly address: Address;
  /** The interface of a link-local address. */
  readonly zone: string | undefined;
  readonly port: number;
  readonly asn: number;
  readonly description: string | undefined;
  readonly relation: Exclude<Relation, "local">;
  readonly passive: boolean;
  readonly localAddress: Address | undefined;
  readonly password: Secret | undefined;
  /** How many hops away it may be, or undefined without GTSM. */
  readonly ttlSecurity: number | undefined;
  readonly families: readonly Family[];
  /** In seconds, as are the next two. */
  readonly holdTime: number;
  readonly connectRetry: number;
  /** 0 turns the timer off. */
  readonly sendHoldTime: number;
  /** Always false on iBGP. */
  readonly role: boolean | "strict";
  readonly addPath: "none" | "send" | "receive" | "both";
  readonly extendedNextHop: boolean;
  readonly extendedMessages: boolean;
  readonly gracefulRestart: boolean;
  readonly gracefulShutdown: boolean;
  readonly removeMed: boolean;
  /** A message also means that it is shut down. */
  readonly shutdown: boolean | string;
  readonly nextHop4: Address | undefined;
  readonly nextHop6: Address | undefined;
  readonly nextHop: NextHopRule;
  /** Undefined allows all, and an empty list none. */
  readonly allowedPrefixes: readonly PrefixRange[] | undefined;
  readonly allowedOrigins: readonly number[] | undefined;
  readonly maxPrefixes: PrefixLimit | undefined;
  /** Undefined where no certificates are exchanged. */
  readonly sobgp: ExchangeConfig | undefined;
}
