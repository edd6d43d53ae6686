import { isDeepStrictEqual } from "node:util";
import { OnePrefix, PathAttributes, PrefixMap, sequenceOf } from "@sobgp/bgp-wire";
import type { AdjRibIn, Rib } from "@sobgp/rib";
import type { AnnouncedRoute } from "../config/config.ts";

/** The routes of the `announce` section. */
export class OwnRoutes {
  readonly #routes: AdjRibIn;
  #announced = new PrefixMap<AnnouncedRoute>();

  constructor(rib: Rib) {
    this.#routes = rib.addNeighbor({ asn: rib.gate.settings.asn, relation: "local" });
  }

  configure(routes: readonly AnnouncedRoute[]): void {
    const wanted = new PrefixMap<AnnouncedRoute>();
    for (const route of routes) wanted.set(route.prefix, route);
    for (const [prefix] of this.#announced)
      if (!wanted.get(prefix)) this.#routes.withdraw(new OnePrefix(prefix));
    for (const [prefix, route] of wanted)
      if (!isDeepStrictEqual(route, this.#announced.get(prefix))) this.#announce(route);
    this.#announced = wanted;
  }

  #announce({ prefix, nextHop, asPath, communities, largeCommunities, med }: AnnouncedRoute): void {
    // An empty address is filled in for each session.
    const address = nextHop ?? { family: prefix.family, w0: 0, w1: 0, w2: 0, w3: 0 };
    const attributes = PathAttributes.of({ asPath: sequenceOf(asPath), communities, largeCommunities, med });
    this.#routes.announce(new OnePrefix(prefix), { address }, attributes);
  }
}
