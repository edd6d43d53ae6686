// The decision process (draft-ng §7 A, then RFC 4271 §9.1.2 and RFC 4456 §9).
//
// MED compares only routes from one AS, so it gives no order: removing one route can change which of
// two others wins. Lists are therefore sorted by every step but MED, and `bestOf` applies MED to
// just the routes that a given neighbor may have.
import { compareAddresses } from "@sobgp/bgp-wire";
import { Handling } from "../gate/verdict.ts";
import type { Route } from "./route.ts";

const Step = {
  accepted: 1,
  local: 2,
  "security-preference": 3,
  "local-pref": 4,
  "path-length": 5,
  origin: 6,
  med: 7,
  external: 8,
  "router-id": 9,
  "cluster-list": 10,
  address: 11,
  "path-id": 12,
} as const;

export type DecisionStep = keyof typeof Step;

/** Negative if `a` is preferred. The magnitude is the step that decided. */
export function compareRoutes(a: Route, b: Route): number {
  return compareBeforeMed(a, b) || compareAfterMed(a, b);
}

/** The best of the routes that are eligible; `routes` is sorted by `compareRoutes`. */
export function bestOf(routes: readonly Route[], isEligible: (route: Route) => boolean): Route | undefined {
  for (const route of routes) {
    if (!isEligible(route)) continue;
    if (!hasMed(route) || !routes.some((other) => beatsOnMed(other, route) && isEligible(other)))
      return route;
  }
  return undefined;
}

/** How many routes, from the front, had a say in `best` winning. Without them, the rest change nothing. */
export function contenderCount(routes: readonly Route[], best: Route | undefined): number {
  if (best === undefined) return routes.length;
  let count = 0;
  let medMatters = false;
  do medMatters ||= hasMed(routes[count]);
  while (routes[count++] !== best);
  while (medMatters && count < routes.length && compareBeforeMed(best, routes[count]) === 0) count++;
  return count;
}

/** The step at which `loser` dropped out against `best`, among these routes. */
export function decidingStep(routes: readonly Route[], best: Route, loser: Route): DecisionStep {
  const lostOnMed = routes.some((other) => beatsOnMed(other, loser));
  const step = Math.abs(
    compareBeforeMed(best, loser) || (lostOnMed ? Step.med : compareAfterMed(best, loser)),
  );
  return (Object.keys(Step) as DecisionStep[])[step - 1];
}

function compareBeforeMed(a: Route, b: Route): number {
  const { sets } = a;
  return (
    lower(Step.accepted, a.verdict.accepted ? 0 : 1, b.verdict.accepted ? 0 : 1) ||
    lower(Step.local, isFrom(a, "local") ? 0 : 1, isFrom(b, "local") ? 0 : 1) ||
    lower(Step["security-preference"], securityPreference(b), securityPreference(a)) ||
    lower(Step["local-pref"], b.localPref, a.localPref) ||
    lower(Step["path-length"], sets.pathLength(a.set), sets.pathLength(b.set)) ||
    lower(Step.origin, sets.origin(a.set), sets.origin(b.set))
  );
}

function compareAfterMed(a: Route, b: Route): number {
  const first = a.source.neighbor.sender;
  const second = b.source.neighbor.sender;
  return (
    lower(Step.external, isFrom(a, "internal") ? 1 : 0, isFrom(b, "internal") ? 1 : 0) ||
    lower(Step["router-id"], routerId(a), routerId(b)) ||
    lower(Step["cluster-list"], clusterListLength(a), clusterListLength(b)) ||
    lower(
      Step.address,
      first.address && second.address ? compareAddresses(first.address, second.address) : 0,
      0,
    ) ||
    // In a lab, several neighbors may share one loopback address.
    lower(Step.address, first.asn, second.asn) ||
    lower(Step["path-id"], a.pathId, b.pathId)
  );
}

function lower(step: number, a: number, b: number): number {
  if (a === b) return 0;
  return a < b ? -step : step;
}

function hasMed(route: Route): boolean {
  return route.med > 0;
}

function beatsOnMed(a: Route, b: Route): boolean {
  const { sets } = a;
  return a.med < b.med && sets.neighborAs(a.set) === sets.neighborAs(b.set) && compareBeforeMed(a, b) === 0;
}

function isFrom(route: Route, relation: "local" | "internal"): boolean {
  return route.source.neighbor.sender.relation === relation;
}

function securityPreference(route: Route): number {
  return route.has(Handling.Ranked) ? route.verdict.preference : 0;
}

function routerId(route: Route): number {
  return (isFrom(route, "internal") ? route.attributes.originatorId : undefined) ?? route.source.routerId;
}

function clusterListLength(route: Route): number {
  return isFrom(route, "internal") ? route.attributes.clusterList.length : 0;
}
