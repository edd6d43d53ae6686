import { parseAsn, TextError } from "@sobgp/bgp-wire";
import type { HeldRoute } from "@sobgp/rib";
import { formatScopedAddress, parseScopedAddress } from "../config/endpoint.ts";
import type { Neighbor } from "../routing/neighbor.ts";
import type { Speaker } from "../speaker.ts";

/** The neighbors that a user means by a name, an address in any spelling, or an AS. Throws if there is none. */
export function neighborsCalled(speaker: Speaker, typed: string): Neighbor[] {
  const address = unlessMalformed(() => formatScopedAddress(parseScopedAddress(typed)));
  const asn = unlessMalformed(() => parseAsn(typed));
  const found = speaker.neighbors.filter(
    ({ config }) => config.name === typed || config.asn === asn || formatScopedAddress(config) === address,
  );
  if (found.length === 0) throw new TextError(typed, "is not the address or AS of a neighbor");
  return found;
}

/** Names the neighbor that each route came from. */
export function neighborNamer(speaker: Speaker): (route: HeldRoute) => string {
  const names = new Map(speaker.neighbors.map(({ adjRibIn, config }) => [adjRibIn.id, config.name]));
  // The routes of a neighbor that a reload removed take a moment to go.
  return ({ neighborId, sender: { address } }) =>
    names.get(neighborId) ?? (address ? formatScopedAddress({ address }) : "local");
}

function unlessMalformed<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof TextError) return undefined;
    throw error;
  }
}
