import { type NextHop, PathAttributes, type Prefix } from "@sobgp/bgp-wire";
import type { Sender } from "./gate/settings.ts";
import type { Verdict } from "./gate/verdict.ts";
import { bestOf, type DecisionStep, decidingStep } from "./table/decision.ts";
import type { Route } from "./table/route.ts";

/** A copy of a route, for showing. It stays good whatever then happens to the table. */
export interface HeldRoute {
  readonly prefix: Prefix;
  /** The number of the `AdjRibIn` that holds it. */
  readonly neighborId: number;
  readonly sender: Sender;
  readonly routerId: number;
  readonly pathId: number;
  readonly nextHop: NextHop;
  readonly attributes: PathAttributes;
  /** As the decision process sees it. */
  readonly localPref: number;
  readonly verdict: Verdict;
  /** Kept through a graceful restart or a refresh, and not yet announced again. */
  readonly stale: boolean;
  readonly best: boolean;
  /** Where it lost to the best route, if there is one and this is another. */
  readonly lostOn: DecisionStep | undefined;
}

/** The copies of one prefix's routes, best first. */
export function heldRoutes(prefix: Prefix, routes: readonly Route[]): Map<Route, HeldRoute> {
  const best = bestOf(routes, (route) => route.verdict.accepted);
  const ordered = best ? [best, ...routes.filter((route) => route !== best)] : routes;
  const copy = (route: Route): HeldRoute => {
    const { neighbor, routerId } = route.source;
    return {
      prefix,
      neighborId: neighbor.id,
      sender: neighbor.sender,
      routerId,
      pathId: route.pathId,
      nextHop: route.nextHop,
      attributes: snapshot(route.attributes),
      localPref: route.localPref,
      verdict: route.verdict,
      stale: route.epoch < neighbor.in(prefix.family).epoch,
      best: route === best,
      lostOn: best && route !== best ? decidingStep(routes, best, route) : undefined,
    };
  };
  return new Map(ordered.map((route) => [route, copy(route)]));
}

export function snapshot({ bytes, start, end }: PathAttributes): PathAttributes {
  return new PathAttributes(Buffer.from(bytes.subarray(start, end)));
}
