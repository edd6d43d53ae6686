// The RIB for a caller with no sessions: each call does its work to the end.
import type { NextHop, PathAttributes, Prefix, PrefixRun } from "@sobgp/bgp-wire";
import type { AdjRibIn } from "../adj-rib-in.ts";
import { Rib } from "../rib.ts";
import type { DecisionStep } from "../table/decision.ts";
import { copyVerdict, gateSettingsOf, type Neighbor, type Rules, type Verdict } from "./rules.ts";

/** A decoded UPDATE is one. */
export interface RouteChanges {
  readonly withdrawn: readonly PrefixRun[];
  readonly announced: readonly {
    readonly nlri: PrefixRun;
    readonly nextHop: NextHop;
    readonly attributes: PathAttributes;
  }[];
}

/** Takes the routes of one neighbor. */
export interface RouteInput {
  apply(changes: RouteChanges): void;
  /** Withdraws them all. */
  clear(): void;
}

export interface Route {
  readonly from: Neighbor;
  readonly pathId: number;
  readonly nextHop: NextHop;
  readonly attributes: PathAttributes;
  readonly verdict: Verdict;
  readonly best: boolean;
  /** Where it lost to the best route, if there is one and this is another. */
  readonly lostOn: DecisionStep | undefined;
}

export class RoutingTable {
  readonly #rib: Rib;

  constructor(rules: Rules) {
    this.#rib = new Rib({ gate: gateSettingsOf(rules) });
  }

  /** Judges every route again. The AS must stay the same. */
  setRules(rules: Rules): void {
    this.#rib.configure({ gate: gateSettingsOf(rules) });
    this.#settle();
  }

  /** `routerId` is its BGP Identifier, which breaks ties. */
  addNeighbor({ asn, relation = "client" }: Neighbor, routerId = 0): RouteInput {
    const routes = this.#rib.addNeighbor({ asn, relation });
    routes.routerId = routerId;
    return {
      apply: (changes) => this.#apply(routes, changes),
      clear: () => {
        routes.clear();
        this.#settle();
      },
    };
  }

  /** For exactly this prefix: best first, and the refused ones too. */
  routes(prefix: Prefix): Route[] {
    return this.#rib.routes(prefix).map(({ sender, pathId, nextHop, attributes, verdict, best, lostOn }) => {
      const from = { ...sender } as Neighbor;
      return { from, pathId, nextHop, attributes, verdict: copyVerdict(verdict), best, lostOn };
    });
  }

  /** Those that have routes, in no particular order. */
  *prefixes(): Iterable<Prefix> {
    for (const matches of this.#rib.search()) for (const { prefix } of matches) yield prefix;
  }

  #apply(routes: AdjRibIn, { withdrawn, announced }: RouteChanges): void {
    for (const nlri of withdrawn) routes.withdraw(nlri);
    for (const { nlri, nextHop, attributes } of announced) routes.announce(nlri, nextHop, attributes);
    this.#settle();
  }

  #settle(): void {
    while (this.#rib.step());
  }
}
