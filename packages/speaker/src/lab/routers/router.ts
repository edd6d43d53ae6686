// What a stock router is to do, before it is put into that router's own language.
import { type Address, FAMILIES, type Family } from "@sobgp/bgp-wire";
import type { AnnouncedRoute } from "../../config/sections/routes.ts";

export interface RouterSettings {
  readonly asn: number;
  readonly routerId: string;
  readonly neighbors: readonly RouterNeighbor[];
  readonly announce: readonly AnnouncedRoute[];
  /** An RTR cache, for BIRD. Routes that its data makes invalid are refused. */
  readonly rtr?: { readonly address: string; readonly port: number };
  /** Copied in as they are, among the router's general settings. */
  readonly lines: readonly string[];
}

export interface RouterNeighbor {
  /** Unique, and of letters, digits and underscores. */
  readonly name: string;
  readonly address: Address;
  /** The interface of a link-local address. */
  readonly zone?: string;
  readonly asn: number;
  /** A customer is sent every route. Others get only our own and our customers'. */
  readonly relation: "customer" | "peer" | "provider" | "route-server";
  readonly families: readonly Family[];
  readonly password?: string;
  readonly ttlSecurity: boolean;
  /** Copied in as they are, for the session and for each of its families. */
  readonly lines: readonly string[];
  readonly familyLines: readonly string[];
}

/** A container image, and how the host's own programs stand in for it. */
export interface Program {
  readonly image: string;
  /** The command that does what the container does. */
  readonly standIn: string;
  /** A shell command that succeeds once it has taken its configuration. */
  readonly ready: string;
  /** The programs that the host must have, each with its Debian package. */
  readonly needs: Readonly<Record<string, string>>;
}

export interface StockRouter extends Program {
  /** Where its files are mounted. */
  readonly folder: string;
  /** Given to the container in place of the image's own. */
  readonly entrypoint?: string;
  /** The content of each file, by name. */
  files(settings: RouterSettings): Record<string, string>;
  /** What must be run once it has started. */
  commands?(settings: RouterSettings): string[];
  /** Why it cannot be set up in this way. */
  objection?(settings: RouterSettings): string | undefined;
}

/** A lab's ends come up in any order, and nobody wants to wait two minutes for the second try. */
export const CONNECT_RETRY = 2;

export function customersOf({ neighbors }: RouterSettings): number[] {
  return [...new Set(neighbors.filter(({ relation }) => relation === "customer").map(({ asn }) => asn))];
}

export function familiesOf({ neighbors, announce }: RouterSettings): Family[] {
  const used = [
    ...neighbors.flatMap(({ families }) => families),
    ...announce.map(({ prefix }) => prefix.family),
  ];
  return FAMILIES.filter((family) => used.includes(family));
}

type Lines = string | false | undefined | readonly Lines[];

/** Joins lines, leaving out those whose condition failed. */
export function joinLines(...lines: Lines[]): string {
  return flatten(lines).join("\n");
}

export function indent(...lines: Lines[]): string[] {
  return flatten(lines).map((line) => line.replace(/^(?=.)/gm, "  "));
}

function flatten(lines: Lines): string[] {
  if (typeof lines === "string") return [lines];
  return lines ? lines.flatMap(flatten) : [];
}
