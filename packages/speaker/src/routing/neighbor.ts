import { FAMILIES, type Family } from "@sobgp/bgp-wire";
import type { AdjRibIn, AdjRibOut } from "@sobgp/rib";
import type { NeighborConfig } from "../config/config.ts";
import { senderOf } from "../config/gate-settings.ts";
import type { Peer } from "../session/peer.ts";
import type { Session } from "../session/session.ts";
import { RouteSession, type RoutingContext } from "./route-session.ts";
import { StaleRoutes } from "./stale-routes.ts";

/** A configured neighbor and its routes, through all its sessions. */
export class Neighbor {
  readonly peer: Peer;
  readonly adjRibIn: AdjRibIn;
  readonly #context: RoutingContext;
  readonly #stale: StaleRoutes;
  #routeSession: RouteSession | undefined;

  constructor(peer: Peer, context: RoutingContext) {
    this.peer = peer;
    this.adjRibIn = context.rib.addNeighbor(senderOf(peer.config));
    this.#context = context;
    this.#stale = new StaleRoutes(this.adjRibIn);
  }

  get config(): NeighborConfig {
    return this.peer.config;
  }

  /** Undefined while there is no session. */
  get routeSession(): RouteSession | undefined {
    return this.#routeSession?.isClosed ? undefined : this.#routeSession;
  }

  /** Whether the settings by which its routes are sorted have stayed the same through a reload. */
  get isUnchanged(): boolean {
    const { asn, relation } = this.adjRibIn.sender;
    return asn === this.config.asn && relation === this.config.relation;
  }

  adjRibOut(family: Family): AdjRibOut | undefined {
    return this.#routeSession?.outputs.get(family);
  }

  established(session: Session): RouteSession {
    this.adjRibIn.sender = { ...this.adjRibIn.sender, localAddress: session.localAddress };
    this.adjRibIn.routerId = session.negotiated.routerId;
    this.#stale.sessionReturned(session.negotiated);
    this.#routeSession = new RouteSession(session, this.#context, this.adjRibIn, this.#stale);
    return this.#routeSession;
  }

  /** Returns false if there is no session. */
  refresh(): boolean {
    this.routeSession?.refresh();
    return this.routeSession !== undefined;
  }

  reconfigure(): void {
    this.adjRibIn.sender = senderOf(this.config, this.adjRibIn.sender.localAddress);
    this.routeSession?.reconfigure();
  }

  dropStaleRoutes(): void {
    for (const family of FAMILIES) this.#stale.drop(family);
  }
}
