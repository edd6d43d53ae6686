import type { Family, PathAttributes } from "@sobgp/bgp-wire";
import type { Relation, Sender } from "@sobgp/rib";
import type { Config } from "../config/config.ts";
import { senderOf } from "../config/gate-settings.ts";

/** Who a route is taken to come from when it is only typed, or read from a file. */
export class OfflineSenders {
  readonly #asn: number;
  readonly #relation: Relation;
  readonly #configured = { 4: new Map<number, Sender>(), 6: new Map<number, Sender>() };

  constructor(config: Config, relation: Relation) {
    this.#asn = config.asn;
    this.#relation = relation;
    for (const neighbor of config.neighbors.filter((each) => each.relation === relation)) {
      const sender = senderOf(neighbor);
      for (const family of neighbor.families) {
        // Of a member's sessions, that over the route's own family is the likeliest to carry it.
        const senders = this.#configured[family];
        const earlier = senders.get(neighbor.asn)?.address?.family;
        if (earlier === undefined || (earlier !== family && neighbor.address.family === family))
          senders.set(neighbor.asn, sender);
      }
    }
  }

  /** The leftmost AS, with its lists if it is configured. Only iBGP can bring an empty path. */
  of(attributes: PathAttributes, family: Family): Sender {
    const asn = this.#relation === "internal" ? undefined : attributes.asPath[0]?.asns[0];
    if (asn === undefined)
      return this.#configured[family].get(this.#asn) ?? { asn: this.#asn, relation: "internal" };
    return this.#configured[family].get(asn) ?? { asn, relation: this.#relation };
  }
}
