// Keeps a member from sending its traffic to another member (RFC 4271 §6.3, RFC 7948 §4.8).
import {
  type Address,
  isLinkLocal,
  isUnspecified,
  type NextHop,
  PrefixMap,
  prefixOf,
  sameAddress,
} from "@sobgp/bgp-wire";
import type { GateSettings, Sender } from "./settings.ts";

export class NextHopCheck {
  /** The ASes configured at each address: several, where it is loopback or link-local. */
  readonly #owners = new PrefixMap<number[]>();
  readonly #asnsByFamily = { 4: new Set<number>(), 6: new Set<number>() };

  constructor(neighbors: GateSettings["neighbors"]) {
    for (const { address, asn } of neighbors) {
      this.#owners.set(prefixOf(address), [...this.#ownersOf(address), asn]);
      if (!isLinkLocal(address)) this.#asnsByFamily[address.family].add(asn);
    }
  }

  allows(sender: Sender, nextHop: NextHop): boolean {
    const { address: session, localAddress } = sender;
    if (session === undefined) return true;
    // With no global address, RFC 2545 leaves the first field empty.
    const address = nextHop.linkLocal && isUnspecified(nextHop.address) ? nextHop.linkLocal : nextHop.address;
    if (sameAddress(address, session)) return true;
    if (!isHost(address) || (isLoopback(address) && !isLoopback(session))) return false;
    if (localAddress && sameAddress(address, localAddress)) return false;
    if (sender.nextHop === undefined || sender.nextHop === "any") return true;

    const owners = this.#ownersOf(address);
    // The session's address can only vouch for a next hop of its own family and scope.
    const comparable = address.family === session.family && isLinkLocal(address) === isLinkLocal(session);
    if (owners.length > 0)
      return owners.includes(sender.asn) && (sender.nextHop === "same-as" || !comparable);
    return !comparable && !this.#asnsByFamily[address.family].has(sender.asn);
  }

  #ownersOf(address: Address): readonly number[] {
    return this.#owners.get(prefixOf(address)) ?? [];
  }
}

function isLoopback({ family, w0, w1, w2, w3 }: Address): boolean {
  return family === 4 ? w0 >>> 24 === 127 : (w0 | w1 | w2) === 0 && w3 === 1;
}

/** Some routers reset the session over a next hop that no host can have. */
function isHost(address: Address): boolean {
  const firstOctet = address.w0 >>> 24;
  if (address.family === 4) return firstOctet !== 0 && firstOctet < 224;
  return firstOctet !== 0xff && !isUnspecified(address);
}
