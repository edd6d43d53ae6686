// What a route search may ask for. Every value may be given as text, as from a command line or a URL.
import { type Prefix, parseAddress, parsePrefix, prefixOf } from "@sobgp/bgp-wire";
import { REASONS, type Reason } from "@sobgp/rib";
import type { z } from "zod";
import { family } from "../config/sections/neighbor.ts";
import { asn, flag, integer, mapping, oneOf, parsed, text } from "../input/yaml/values.ts";

/** A prefix, or an address, which stands for the longest prefix that holds it. */
export interface Target {
  readonly prefix: Prefix;
  readonly isAddress: boolean;
}

export function parseTarget(typed: string): Target {
  const isAddress = !typed.includes("/");
  return { prefix: isAddress ? prefixOf(parseAddress(typed.trim())) : parsePrefix(typed.trim()), isAddress };
}

export const target = parsed("prefix or address", parseTarget);

export const routeFilter = mapping({
  prefix: target,
  match: oneOf("exact", "longest", "inside", "covering"),
  family,
  as: asn,
  origin: asn,
  /** Routes from this neighbor: its address, or an AS for all its sessions. */
  neighbor: text,
  /** The routes that this neighbor is sent, as it is sent them. */
  to: text,
  verdict: oneOf("accepted", "rejected", "valid", "unverified", "invalid"),
  reason: oneOf(...(Object.keys(REASONS) as Reason[])),
  best: flag,
  offset: integer(0),
  limit: integer(0),
}).partial();

export type RouteFilter = z.output<typeof routeFilter>;
