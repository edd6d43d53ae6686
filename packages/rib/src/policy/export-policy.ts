// Which routes a neighbor may have. Everything here but the neighbor's AS is in its profile, so
// neighbors with equal profiles are owed the same, except where a route names one of their ASes.
import { isLinkLocal, isUnspecified, type NextHop, type UpdateFormat } from "@sobgp/bgp-wire";
import type { Relation } from "../gate/settings.ts";
import { Handling } from "../gate/verdict.ts";
import { bestOf, contenderCount } from "../table/decision.ts";
import type { Route } from "../table/route.ts";
import { Steering } from "./steering.ts";

export interface ExportProfile extends UpdateFormat {
  readonly relation: Exclude<Relation, "local">;
  /** Whether it takes IPv4 routes with an IPv6 next hop (RFC 8950). */
  readonly extendedNextHop?: boolean;
  /** Where we name ourselves as the next hop. Without one, it gets no route that would need it. */
  readonly ownNextHop?: NextHop;
  /** Whether we announced a role to it, and so add OTC (RFC 9234 §5). */
  readonly role?: boolean;
  /** Whether all its routes carry GRACEFUL_SHUTDOWN (RFC 8326). */
  readonly gracefulShutdown?: boolean;
}

/** Why a neighbor may not have a route. */
export type Withheld =
  | "rejected"
  | "no-advertise"
  | "no-export"
  | "relation"
  | "only-to-customer"
  | "no-next-hop"
  | "own-route"
  | "as-in-path"
  | "control-community"
  | "too-big";

/**
 * Whose routes each relation gets. Those of peers and providers go only to customers, so no path has
 * a valley. Those of clients stay at the exchange, and we reflect nothing (RFC 4271 §9.2).
 */
const FROM_OWN_CONE: readonly Relation[] = ["local", "internal", "customer"];
const RECEIVES: Readonly<Record<ExportProfile["relation"], readonly Relation[]>> = {
  client: ["client", ...FROM_OWN_CONE],
  customer: ["client", "peer", "provider", "route-server", ...FROM_OWN_CONE],
  peer: FROM_OWN_CONE,
  provider: FROM_OWN_CONE,
  "route-server": FROM_OWN_CONE,
  internal: ["client", "peer", "provider", "route-server", "customer", "local"],
};

const NOTHING: readonly Route[] = [];

export class ExportPolicy {
  readonly profile: ExportProfile;
  readonly #localAsn: number;
  readonly #receives: readonly Relation[];
  readonly #fits: (route: Route, asn: number) => boolean;
  readonly #steerings = new WeakMap<Route, Steering>();

  constructor(localAsn: number, profile: ExportProfile, fits: (route: Route, asn: number) => boolean) {
    this.#fits = fits;
    this.profile = profile;
    this.#localAsn = localAsn;
    this.#receives = RECEIVES[profile.relation];
  }

  /** What that AS gets: the best route that it may have (RFC 7947 §2.3.2.1), or with ADD-PATH all of them. */
  choose(routes: readonly Route[], asn: number): readonly Route[] {
    if (routes.length === 0) return NOTHING;
    const mayHave = (route: Route): boolean => this.withheld(route, asn) === undefined;
    if (this.profile.addPath) return routes.filter(mayHave);
    const best = bestOf(routes, mayHave);
    return best ? [best] : NOTHING;
  }

  /** Calls `visit` with each AS that may not get `chosen`, which is what ANYONE gets, or may get it altered. */
  forEachException(
    routes: readonly Route[],
    chosen: readonly Route[],
    visit: (asn: number) => boolean,
  ): void {
    const count = this.profile.addPath ? routes.length : contenderCount(routes, chosen[0]);
    for (let at = 0; at < count; at++) {
      const route = routes[at];
      if (!route.verdict.accepted) return;
      visit(route.source.neighbor.sender.asn);
      route.attributes.someAs(visit);
      for (const asn of this.steering(route)?.named ?? []) visit(asn);
    }
  }

  withheld(route: Route, asn: number): Withheld | undefined {
    const { relation } = this.profile;
    const from = route.source.neighbor.sender;
    if (!route.verdict.accepted) return "rejected";
    if (from.asn === asn && relation !== "internal") return "own-route";
    if (route.has(Handling.NoAdvertise)) return "no-advertise";
    if (route.has(Handling.NoExport) && relation !== "internal") return "no-export";
    if (!this.#receives.includes(from.relation)) return "relation";
    // Over iBGP, only OTC tells that a route came from a peer or provider (RFC 9234 §5).
    if (
      from.relation === "internal" &&
      relation !== "customer" &&
      route.attributes.onlyToCustomer !== undefined
    ) {
      return "only-to-customer";
    }
    if (!this.#canSend(this.nextHop(route))) return "no-next-hop";
    // It would drop the route as a loop, and miss the next best.
    if (relation !== "internal" && route.sets.pathIncludes(route.set, asn)) return "as-in-path";
    if (this.steering(route)?.allows(asn) === false) return "control-community";
    return this.#fits(route, asn) ? undefined : "too-big";
  }

  /** Between two clients we pass a route on as it is (RFC 7947 §2.2). */
  isTransparent(route: Route): boolean {
    return this.profile.relation === "client" && route.source.neighbor.sender.relation === "client";
  }

  /** RFC 4271 §5.1.3. */
  nextHop(route: Route): NextHop | undefined {
    if (this.isTransparent(route)) return route.nextHop;
    const { address } = route.nextHop;
    const isOurs = route.source.neighbor.sender.relation === "local";
    const keeps = isOurs || (this.profile.relation === "internal" && !isLinkLocal(address));
    // An empty address is a route of ours with no next hop set, or one that has only a link-local one.
    // That means nothing off its link (RFC 2545 §3).
    return keeps && !isUnspecified(address) ? { address } : this.profile.ownNextHop;
  }

  /** Control communities speak of our clients; for other neighbors they are communities like any other. */
  steering(route: Route): Steering | undefined {
    if (!route.has(Handling.Steered) || this.profile.relation !== "client") return undefined;
    let steering = this.#steerings.get(route);
    if (steering === undefined) {
      steering = new Steering(this.#localAsn, route.attributes);
      this.#steerings.set(route, steering);
    }
    return steering;
  }

  #canSend(nextHop: NextHop | undefined): boolean {
    const { family, extendedNextHop } = this.profile;
    return (
      nextHop !== undefined &&
      (nextHop.address.family === family || (family === 4 && extendedNextHop === true))
    );
  }
}
