import { networkInterfaces } from "node:os";
import {
  type Address,
  type Family,
  isLinkLocal,
  type NextHop,
  parseAddress,
  sameAddress,
} from "@sobgp/bgp-wire";
import type { Session } from "../session/session.ts";

/** The next hops with which we name ourselves on a session (RFC 4271 §5.1.3, RFC 2545 §3, RFC 8950 §5). */
export class OwnNextHops {
  readonly #session: Session;
  /** Looked up once, or a reload would disturb the sessions on an interface whose addresses have changed. */
  readonly #found = new Map<Family, NextHop | undefined>();

  constructor(session: Session) {
    this.#session = session;
  }

  for(family: Family): NextHop | undefined {
    const { peer, localAddress } = this.#session;
    const address = family === 4 ? peer.config.nextHop4 : peer.config.nextHop6;
    const linkLocal = family === 6 && isLinkLocal(localAddress) ? localAddress : undefined;
    if (address) return { address, linkLocal };
    if (!this.#found.has(family)) this.#found.set(family, findNextHop(this.#session, family));
    return this.#found.get(family);
  }
}

function findNextHop({ peer, localAddress, negotiated }: Session, family: Family): NextHop | undefined {
  const linkLocal = isLinkLocal(localAddress) ? localAddress : undefined;
  const overIpv6 = localAddress.family === 6 && negotiated.extendedNextHop;
  const wanted = overIpv6 ? 6 : family;
  if (localAddress.family === wanted && !linkLocal) return { address: localAddress };
  const sibling = addressesBeside(localAddress, peer.config.zone).find(
    (each) => each.family === wanted && !isLinkLocal(each),
  );
  if (wanted === 6 && linkLocal) return { address: sibling ?? linkLocal, linkLocal };
  return sibling && { address: sibling };
}

/** The addresses of the interface that has this one. */
function addressesBeside(address: Address, zone: string | undefined): Address[] {
  let interfaces: ReturnType<typeof networkInterfaces>;
  try {
    interfaces = networkInterfaces();
  } catch {
    // A sandbox may forbid netlink; `nextHop4` and `nextHop6` then have to be set.
    return [];
  }
  for (const [name, entries = []] of Object.entries(interfaces)) {
    const addresses = entries.map((entry) => parseAddress(entry.address));
    if ((zone ?? name) === name && addresses.some((each) => sameAddress(each, address))) return addresses;
  }
  return [];
}
