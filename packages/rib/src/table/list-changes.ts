// The ways in which a route list changes.
import type { Verdict } from "../gate/verdict.ts";
import { Route } from "./route.ts";
import type { RouteLists } from "./route-lists.ts";
import type { ListChange } from "./route-table.ts";

const NOTHING: readonly Route[] = [];

/**
 * The list with a new route, in place of any that its neighbor sent under the same path identifier.
 * Past `maxPaths` routes from that neighbor it replaces a stale one; undefined if there is none.
 */
export function withRoute(
  lists: RouteLists,
  before: number,
  offer: { set: number; verdict: Verdict; pathId: number; epoch: number },
  maxPaths: number,
): ListChange | undefined {
  const { neighbor } = lists.sets.source(offer.set);
  const routes = lists.read(before);
  let place = routes.length;
  let slots: Set<number> | undefined;
  for (let at = 0; at < routes.length; at++) {
    if (routes[at].source.neighbor !== neighbor) continue;
    if (routes[at].pathId === offer.pathId) place = at;
    else slots = (slots ?? new Set()).add(routes[at].slot);
  }
  if (place === routes.length && slots !== undefined && slots.size >= maxPaths) {
    place = routes.findIndex((each) => each.source.neighbor === neighbor && each.epoch < offer.epoch);
    if (place < 0) return undefined;
  }
  const replaced = place < routes.length ? routes[place] : undefined;
  if (replaced?.set === offer.set && replaced.verdict === offer.verdict && replaced.epoch === offer.epoch) {
    return { before, after: before, removed: [replaced], added: [replaced] };
  }
  let slot = replaced?.slot ?? 0;
  if (replaced === undefined) while (slots?.has(slot)) slot++;
  const route = new Route(lists.sets, offer.set, offer.verdict, offer.pathId, slot, offer.epoch);
  routes[place] = route;
  return { before, after: lists.intern(routes), removed: replaced ? [replaced] : NOTHING, added: [route] };
}

export function withoutRoutes(
  lists: RouteLists,
  before: number,
  goes: (route: Route) => boolean,
): ListChange {
  const kept: Route[] = [];
  const removed: Route[] = [];
  for (const route of lists.read(before)) (goes(route) ? removed : kept).push(route);
  return { before, after: removed.length === 0 ? before : lists.intern(kept), removed, added: NOTHING };
}

/** `routes` are those of the list `before`. Undefined if every verdict stands. */
export function withVerdicts(
  lists: RouteLists,
  before: number,
  routes: readonly Route[],
  judge: (route: Route) => Verdict,
): ListChange | undefined {
  let judged: Route[] | undefined;
  for (let at = 0; at < routes.length; at++) {
    const verdict = judge(routes[at]);
    if (verdict === routes[at].verdict) continue;
    judged ??= [...routes];
    judged[at] = routes[at].judged(verdict);
  }
  return judged && { before, after: lists.intern(judged), removed: routes, added: judged };
}
