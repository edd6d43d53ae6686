// Routes as plain JSON, for the command line and the HTTP API.
import {
  type AsPath,
  formatAddress,
  formatCommunity,
  formatExtendedCommunity,
  formatLargeCommunity,
  formatPrefix,
  type NextHop,
  type PathAttributes,
  SegmentType,
} from "@sobgp/bgp-wire";
import type { HeldRoute, Verdict } from "@sobgp/rib";

const ORIGINS = ["igp", "egp", "incomplete"] as const;

/** The origin comes last, and an AS_SET is a list of its own. */
export type PathView = readonly (number | readonly number[])[];

export interface VerdictView extends Pick<Verdict, "accepted" | "preference" | "reasons" | "rpki" | "aspa"> {
  readonly sobgp: NonNullable<Verdict["sobgp"]>;
}

export interface AttributesView {
  readonly asPath: PathView;
  readonly nextHop: string | undefined;
  readonly linkLocalNextHop: string | undefined;
  readonly origin: (typeof ORIGINS)[number];
  readonly med: number | undefined;
  readonly localPref: number | undefined;
  readonly communities: readonly string[];
  readonly largeCommunities: readonly string[];
  readonly extendedCommunities: readonly string[];
  readonly onlyToCustomer: number | undefined;
}

export interface RouteView extends AttributesView, VerdictView {
  readonly prefix: string;
  /** The neighbor's name, or "local" for a route of our own. */
  readonly neighbor: string;
  readonly neighborAs: number;
  readonly pathId: number;
  readonly best: boolean;
  readonly stale: boolean;
}

export function pathView(path: AsPath): PathView {
  if (path.length === 1 && path[0].type === SegmentType.Sequence) return path[0].asns;
  return path.flatMap(
    ({ type, asns }): PathView =>
      type === SegmentType.Set || type === SegmentType.ConfedSet ? [asns] : asns,
  );
}

export function formatPathView(path: PathView): string {
  return path.map((hop) => (typeof hop === "number" ? hop : `{${hop.join(",")}}`)).join(" ");
}

/** Where soBGP is not configured, no Authcert covers any route. */
export function verdictView({
  accepted,
  sobgp = "unverified",
  preference,
  reasons,
  rpki,
  aspa,
}: Verdict): VerdictView {
  return { accepted, sobgp, preference, reasons, rpki, aspa };
}

export function attributesView(attributes: PathAttributes, nextHop: NextHop | undefined): AttributesView {
  return {
    asPath: pathView(attributes.asPath),
    nextHop: nextHop && formatAddress(nextHop.address),
    linkLocalNextHop: nextHop?.linkLocal && formatAddress(nextHop.linkLocal),
    origin: ORIGINS[attributes.origin],
    med: attributes.med,
    localPref: attributes.localPref,
    communities: attributes.communities.map(formatCommunity),
    largeCommunities: attributes.largeCommunities.map(formatLargeCommunity),
    extendedCommunities: attributes.extendedCommunities.map(formatExtendedCommunity),
    onlyToCustomer: attributes.onlyToCustomer,
  };
}

export function routeView(route: HeldRoute, neighbor: string): RouteView {
  return {
    prefix: formatPrefix(route.prefix),
    neighbor,
    neighborAs: route.sender.asn,
    pathId: route.pathId,
    best: route.best,
    stale: route.stale,
    ...verdictView(route.verdict),
    ...attributesView(route.attributes, route.nextHop),
    localPref: route.localPref,
  };
}
