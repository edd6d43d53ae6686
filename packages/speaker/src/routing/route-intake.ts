// From the UPDATEs of one session into its Adj-RIB-In, within the limits.
import {
  type Announcement,
  Cease,
  decodeUpdate,
  type Family,
  formatPrefix,
  prefixLimitReached,
  type Update,
  type UpdateOptions,
} from "@sobgp/bgp-wire";
import type { AdjRibIn } from "@sobgp/rib";
import type { Limits } from "../config/config.ts";
import type { Session } from "../session/session.ts";

/** How long a neighbor that has passed one of the `limits` stays down. */
const OVER_LIMIT_SECONDS = 300;
const LOGGED_PREFIXES = 16;
const LOGGED_OCTETS = 4096;

export class RouteIntake {
  updates = 0;
  /** The UPDATEs with a fault that the session survived. */
  malformed = 0;
  readonly #session: Session;
  readonly #routes: AdjRibIn;
  readonly #options: UpdateOptions;
  /** The lowest `pathsPerPrefix` under which a path was left out. */
  #leftOutAt = Number.POSITIVE_INFINITY;

  constructor(session: Session, routes: AdjRibIn) {
    const { fourOctetAs, addPathReceive } = session.negotiated;
    const source = session.peer.config.relation === "internal" ? "ibgp" : "ebgp";
    this.#session = session;
    this.#routes = routes;
    this.#options = { fourOctetAs, addPath: addPathReceive, source };
  }

  /** Returns the family whose End-of-RIB this is, if it is one. */
  receive(body: Uint8Array, limits: Limits): Family | undefined {
    const { families } = this.#session.negotiated;
    const update = decodeUpdate(body, this.#options);
    this.updates++;
    if (update.faults.length > 0) this.#report(update, body);
    for (const nlri of update.withdrawn) if (families.includes(nlri.family)) this.#routes.withdraw(nlri);
    for (const each of update.announced)
      if (families.includes(each.nlri.family)) this.#announce(each, limits);
    this.enforce(limits);
    return update.endOfRib;
  }

  /** Ends the session if the neighbor holds more than it may (RFC 4271 §6.7, RFC 4486 §4). */
  enforce({ routesPerNeighbor, attributeBytesPerNeighbor }: Limits): void {
    const { peer } = this.#session;
    const { maxPrefixes } = peer.config;
    const ipv4 = this.#routes.routeCount(4);
    const ipv6 = this.#routes.routeCount(6);
    if (maxPrefixes?.ipv4 !== undefined && ipv4 > maxPrefixes.ipv4) {
      peer.holdDown(prefixLimitReached(4, maxPrefixes.ipv4), maxPrefixes.restartAfter);
    } else if (maxPrefixes?.ipv6 !== undefined && ipv6 > maxPrefixes.ipv6) {
      peer.holdDown(prefixLimitReached(6, maxPrefixes.ipv6), maxPrefixes.restartAfter);
    } else if (ipv4 + ipv6 > routesPerNeighbor) {
      this.#overLimit("routesPerNeighbor", routesPerNeighbor);
    } else if (this.#routes.attributeBytes > attributeBytesPerNeighbor) {
      this.#overLimit("attributeBytesPerNeighbor", attributeBytesPerNeighbor);
    }
  }

  /** Whether these limits have room for paths that were left out, which must then be asked for again. */
  regainsPaths({ pathsPerPrefix }: Limits): boolean {
    if (pathsPerPrefix <= this.#leftOutAt) return false;
    this.#leftOutAt = Number.POSITIVE_INFINITY;
    return true;
  }

  #announce({ nlri, nextHop, attributes }: Announcement, limits: Limits): void {
    const { negotiated, peer } = this.#session;
    if (nextHop.address.family !== nlri.family && !negotiated.extendedNextHop) {
      peer.log.warn("IPv4 routes with an IPv6 next hop, which was not negotiated, are treated as withdrawn");
      this.#routes.withdraw(nlri);
    } else if (!this.#routes.announce(nlri, nextHop, attributes)) {
      this.#leftOutAt = Math.min(this.#leftOutAt, limits.pathsPerPrefix);
      peer.log.warn("a path was left out: its prefix has as many as limits.pathsPerPrefix allows");
    }
  }

  #overLimit(name: keyof Limits, limit: number): void {
    const { peer } = this.#session;
    peer.log.warn(`over limits.${name} (${limit}); the session stays down for ${OVER_LIMIT_SECONDS} s`);
    peer.holdDown(Cease.OutOfResources, OVER_LIMIT_SECONDS);
  }

  /** RFC 7606 §6 asks for the prefixes and the whole message. */
  #report({ faults, withdrawn, announced }: Update, body: Uint8Array): void {
    this.malformed++;
    const fault = faults.find(({ remedy }) => remedy === "withdraw") ?? faults[0];
    const outcome =
      fault.remedy === "withdraw" ? "its routes are treated as withdrawn" : "the attribute is discarded";
    const entries = [...withdrawn, ...announced.map(({ nlri }) => nlri)].flatMap((nlri) => nlri.entries());
    this.#session.peer.log.warn(`malformed UPDATE: ${fault.error.message}; ${outcome}`, {
      prefixes: entries.slice(0, LOGGED_PREFIXES).map(({ prefix }) => formatPrefix(prefix)),
      body: Buffer.from(body.subarray(0, LOGGED_OCTETS)).toString("hex"),
    });
  }
}
