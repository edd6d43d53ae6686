import type { Family, Prefix } from "@sobgp/bgp-wire";
import type { Engine } from "./engine.ts";
import type { Feed, RefreshMarkers, Sink } from "./export/feed.ts";
import { type HeldRoute, heldRoutes, snapshot } from "./held-route.ts";
import type { ExportProfile, Withheld } from "./policy/export-policy.ts";
import type { OutgoingRoute } from "./policy/rewriter.ts";

/** What becomes of one route on its way to one neighbor. With neither outcome, a better route is sent instead. */
export interface ExportOutcome {
  readonly route: HeldRoute;
  readonly sent?: OutgoingRoute & { readonly pathId: number };
  readonly withheld?: Withheld;
}

/** Keeps one session up to date in one family: the table first, then End-of-RIB, then each change. */
export class AdjRibOut {
  readonly family: Family;
  readonly #engine: Engine;
  readonly #feed: Feed;

  constructor(engine: Engine, asn: number, profile: ExportProfile, sink: Sink) {
    this.family = profile.family;
    this.#engine = engine;
    this.#feed = engine.publisher(profile.family).open(asn, profile, sink);
    engine.wake();
  }

  /** How many routes the neighbor has been sent and still holds. */
  get routeCount(): number {
    return this.#feed.routeCount;
  }

  /** Sends everything again (RFC 2918), between the markers if there are any (RFC 7313). */
  refresh(markers?: RefreshMarkers): void {
    this.#feed.refresh(markers);
    this.#engine.wake();
  }

  /** Sends the routes again if these settings have changed. False if that would change which routes it gets. */
  restyle(
    style: Required<Pick<ExportProfile, "gracefulShutdown">> & Pick<ExportProfile, "ownNextHop">,
  ): boolean {
    const { profile } = this.#feed.group.exporter;
    if (style.ownNextHop?.address.family !== profile.ownNextHop?.address.family) return false;
    const { gracefulShutdown, ownNextHop } = style;
    this.#engine.publisher(this.family).restyle(this.#feed, { ...profile, gracefulShutdown, ownNextHop });
    this.#engine.wake();
    return true;
  }

  close(): void {
    this.#engine.close(this.family, this.#feed);
  }

  /** For each route held for the prefix, best first: what this neighbor is sent, or why it is not. */
  explain(prefix: Prefix): ExportOutcome[] {
    const table = this.#engine.table(this.family);
    const { asn, group } = this.#feed;
    const { exporter } = group;
    const routes = prefix.family === this.family ? table.lists.read(table.current(table.find(prefix))) : [];
    const chosen = exporter.policy.choose(routes, asn);
    return [...heldRoutes(prefix, routes)].map(([route, held]) => {
      if (!chosen.includes(route)) return { route: held, withheld: exporter.policy.withheld(route, asn) };
      const { attributes, nextHop } = exporter.rewriter.rewrite(route, asn);
      return {
        route: held,
        sent: { attributes: snapshot(attributes), nextHop, pathId: exporter.pathId(route) },
      };
    });
  }
}
