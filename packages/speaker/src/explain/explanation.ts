// What `explain` answers, as plain JSON.
import type { DecisionStep, Relation, Withheld } from "@sobgp/rib";
import type { CertificateView } from "../status/certificates.ts";
import type { AttributesView, RouteView } from "../status/route-view.ts";
import type { Reasoning } from "./explain-route.ts";

/** What only a route in the live table has. */
type Held = "neighbor" | "pathId" | "best" | "stale";

export interface ExplainedRoute extends Omit<RouteView, Held>, Partial<Pick<RouteView, Held>>, Reasoning {
  readonly relation: Relation;
  /** The step of the decision at which an accepted route lost to the best one. */
  readonly lostOn?: DecisionStep;
  /** Why it is, or is not, the best route. */
  readonly decision?: string;
  /** The rules have just changed, and the table has yet to catch up with the verdict given here. */
  readonly rejudging?: boolean;
}

/** What one neighbor gets of one route. */
export interface Delivery {
  /** The route's place in `routes`. */
  readonly route: number;
  readonly sent?: AttributesView;
  readonly withheld?: Withheld;
  readonly summary: string;
}

export interface Receiver {
  readonly neighbor: string;
  readonly asn: number;
  readonly summary: string;
  readonly deliveries: readonly Delivery[];
}

export interface Explanation {
  readonly prefix: string;
  /** The best first. */
  readonly routes: readonly ExplainedRoute[];
  /** Where there is no route: the longest prefix in the table that covers this one. */
  readonly covering?: string;
  /** Certificates for this address space that do not count, and might explain a surprise. */
  readonly notCounting: readonly CertificateView[];
  readonly receivers: readonly Receiver[];
}
