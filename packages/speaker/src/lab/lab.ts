// A lab once its description has been checked and every name looked up.
import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import type { PrefixPolicy } from "@sobgp/sobgp-certs";
import { type AnnouncedRoute, announceSection } from "../config/sections/routes.ts";
import type { YamlFile } from "../input/yaml/yaml-file.ts";
import type { Settings, TypedLab } from "./schema.ts";

export type LabSource = YamlFile<TypedLab>;

export interface Lab {
  readonly source: LabSource;
  readonly registry: LabAs;
  readonly network: NonNullable<TypedLab["network"]>;
  /** In the order of the file. */
  readonly ases: readonly LabAs[];
}

export interface LabAs {
  readonly name: string;
  readonly asn: number;
  /** Its place in `ases`. */
  readonly index: number;
  readonly typed: TypedLab["ases"][string];
  readonly router: NonNullable<TypedLab["ases"][string]["router"]>;
  readonly blocks: LabBlock[];
  /** Its side of each link, also of those that carry no session because an end has no router. */
  readonly links: LabLink[];
  /** The ASes whose certificates its speaker loads from files. */
  readonly publishes: LabAs[];
}

export interface LabBlock {
  readonly prefix: Prefix;
  readonly holder: LabAs;
  /** The block that it is delegated from; the registry authorizes one that has none. */
  readonly parent: LabBlock | undefined;
  readonly policy: PrefixPolicy | undefined;
  readonly announce: boolean;
}

export interface LabLink {
  readonly neighbor: LabAs;
  /** What the neighbor is to us, as in a configuration. */
  readonly relation: "client" | "customer" | "peer" | "provider" | "route-server";
  readonly session: Settings;
  readonly md5: boolean;
}

/** Where the CA folders are, inside the folder that a lab is built in. */
export const PKI_FOLDER = "pki";

/** Where a speaker serves the stock routers that name it in `rtr`. */
export const RTR_PORT = 8282;

export function hasResourcePki({ ases, source }: Lab): boolean {
  return source.value.bogons.length > 0 || ases.some(({ typed }) => typed.roas.length > 0);
}

export function resourceCaOf({ name }: LabAs): string {
  return `${PKI_FOLDER}/${name}/rpki`;
}

export function repositoryOf({ registry }: Lab): string {
  return `${PKI_FOLDER}/${registry.name}/repository`;
}

/** All that it announces. An entry of `announce` takes the place of a block with the same prefix. */
export function routesOf({ blocks, typed }: LabAs): AnnouncedRoute[] {
  const own = blocks.filter(({ announce }) => announce).map(({ prefix }) => formatPrefix(prefix));
  const routes = [own, typed.announce ?? []].flatMap((each) => announceSection.parse(each));
  return [...new Map(routes.map((route) => [formatPrefix(route.prefix), route])).values()];
}

/** The links over which an AS has a BGP session. */
export function sessionsOf(as: LabAs): LabLink[] {
  return as.router === "none" ? [] : as.links.filter(({ neighbor }) => neighbor.router !== "none");
}

/** What its ASPolicycert lists. A route server is in no path, so its clients list each other. */
export function attachmentsOf(as: LabAs): { transit: number[]; nonTransit: number[] } {
  const transit = new Set(as.typed.transit);
  const nonTransit = new Set(as.typed.nonTransit);
  for (const { neighbor, relation } of as.links) {
    if (relation === "provider") transit.add(neighbor.asn);
    else if (relation === "route-server") {
      for (const link of neighbor.links) if (link.relation === "client") nonTransit.add(link.neighbor.asn);
    } else if (relation !== "client") nonTransit.add(neighbor.asn);
  }
  const sorted = (asns: Set<number>): number[] =>
    [...asns].filter((asn) => asn !== as.asn).sort((a, b) => a - b);
  return { transit: sorted(transit), nonTransit: sorted(nonTransit).filter((asn) => !transit.has(asn)) };
}

/** Whether it validates routes and exchanges certificates. */
export function speaksSobgp(as: LabAs): boolean {
  return as.router === "sobgp" && as.typed.certified;
}
