// Control communities, with which a client says who gets its route (RFC 7948 §4.6.1). RS is our AS.
//
//     RS:0:peer    0:peer     not to that AS
//     RS:0:0       0:RS       to nobody
//     RS:1:peer    RS:peer    to that AS after all
//     RS:101:peer .. RS:103:peer    prepend one to three times; peer 0 means to all
import type { AttributeChanges, LargeCommunity, PathAttributes } from "@sobgp/bgp-wire";

const WITHHOLD = 0;
const ALLOW = 1;
const PREPEND_BASE = 100;

/** Stands for every AS that no community names. */
export const ANYONE = 0;

function isControl(localAsn: number, community: number): boolean {
  return community >>> 16 === 0 || community >>> 16 === localAsn;
}

function isLargeControl(localAsn: number, [administrator, action]: LargeCommunity): boolean {
  return (
    administrator === localAsn && (action <= ALLOW || (action > PREPEND_BASE && action <= PREPEND_BASE + 3))
  );
}

export function hasControlCommunity(
  localAsn: number,
  communities: readonly number[],
  largeCommunities: readonly LargeCommunity[],
): boolean {
  for (const community of communities) if (isControl(localAsn, community)) return true;
  for (const community of largeCommunities) if (isLargeControl(localAsn, community)) return true;
  return false;
}

export class Steering {
  /** The route's other communities: ours have done their job and are not passed on. */
  readonly remaining: Required<Pick<AttributeChanges, "communities" | "largeCommunities">>;
  readonly #withheld = new Set<number>();
  readonly #allowed = new Set<number>();
  readonly #prepends = new Map<number, number>();

  constructor(localAsn: number, { communities, largeCommunities }: PathAttributes) {
    this.remaining = {
      communities: communities.filter((community) => !isControl(localAsn, community)),
      largeCommunities: largeCommunities.filter((community) => !isLargeControl(localAsn, community)),
    };
    for (const community of communities) {
      const peer = community & 0xffff;
      if (peer === 0 || !isControl(localAsn, community)) continue;
      if (community >>> 16 === localAsn) this.#allowed.add(peer);
      else this.#withheld.add(peer === localAsn ? ANYONE : peer);
    }
    for (const community of largeCommunities) {
      const [, action, peer] = community;
      if (!isLargeControl(localAsn, community)) continue;
      if (action === WITHHOLD) this.#withheld.add(peer);
      else if (action !== ALLOW)
        this.#prepends.set(peer, Math.max(action - PREPEND_BASE, this.#prepends.get(peer) ?? 0));
      else if (peer !== ANYONE) this.#allowed.add(peer);
    }
  }

  /** The ASes that may be treated differently from ANYONE. */
  get named(): number[] {
    return [...this.#withheld, ...this.#allowed, ...this.#prepends.keys()];
  }

  allows(asn: number): boolean {
    return !this.#withheld.has(asn) && (this.#allowed.has(asn) || !this.#withheld.has(ANYONE));
  }

  prepends(asn: number): number {
    return this.#prepends.get(asn) ?? this.#prepends.get(ANYONE) ?? 0;
  }
}
