// Joins one established session to the RIB, in both directions.
import { Cease, encodeRouteRefresh, type Family, type RouteRefresh } from "@sobgp/bgp-wire";
import type { AdjRibIn, AdjRibOut, ExportProfile, Rib } from "@sobgp/rib";
import type { Config } from "../config/config.ts";
import type { CloseReason, Session, SessionHandler } from "../session/session.ts";
import { OwnNextHops } from "./own-next-hop.ts";
import { RouteIntake } from "./route-intake.ts";
import type { Scheduler } from "./scheduler.ts";
import type { StaleRoutes } from "./stale-routes.ts";

export interface RoutingContext {
  readonly rib: Rib;
  readonly config: Config;
  readonly scheduler: Scheduler;
  /** Resolves when validation has its data, so that routes may go out. */
  readonly ready: Promise<void>;
}

export class RouteSession implements SessionHandler {
  readonly intake: RouteIntake;
  readonly outputs = new Map<Family, AdjRibOut>();
  /** The families whose End-of-RIB has come. */
  readonly complete = new Set<Family>();
  isClosed = false;
  readonly #session: Session;
  readonly #context: RoutingContext;
  readonly #stale: StaleRoutes;
  readonly #ownNextHops: OwnNextHops;
  readonly #refreshing = new Set<Family>();

  constructor(session: Session, context: RoutingContext, routes: AdjRibIn, stale: StaleRoutes) {
    this.intake = new RouteIntake(session, routes);
    this.#session = session;
    this.#context = context;
    this.#stale = stale;
    this.#ownNextHops = new OwnNextHops(session);
  }

  /** Begins sending routes. */
  start(): void {
    const session = this.#session;
    const subscribe = (): void => {
      for (const family of this.isClosed ? [] : session.negotiated.families) {
        this.outputs.set(
          family,
          this.#context.rib.subscribe(session.negotiated.asn, this.#profile(family), session),
        );
      }
    };
    void this.#context.ready.then(() => session.guard(subscribe));
  }

  update(body: Uint8Array): void {
    this.#context.scheduler.heardInput();
    const family = this.intake.receive(body, this.#context.config.limits);
    if (family === undefined || this.complete.has(family)) return;
    this.complete.add(family);
    if (!this.#refreshing.has(family)) this.#stale.drop(family);
  }

  /** RFC 2918 §4 and RFC 7313 §4. */
  routeRefresh({ family, kind }: RouteRefresh): void {
    const { negotiated, peer } = this.#session;
    if (kind === "request") this.#resend(family);
    else if (kind === "end") {
      if (this.#refreshing.delete(family)) this.#stale.drop(family);
    } else if (negotiated.gracefulRestart && !this.complete.has(family)) {
      peer.log.warn(`an IPv${family} route refresh began before End-of-RIB, and is ignored`);
    } else {
      this.#refreshing.add(family);
      this.#stale.refreshBegan(family);
    }
  }

  drained(): void {
    this.#context.scheduler.wake();
  }

  closed({ graceful }: CloseReason): void {
    this.isClosed = true;
    for (const output of this.outputs.values()) output.close();
    this.outputs.clear();
    this.#stale.sessionLost(this.#session.negotiated, graceful);
  }

  /** Sends our routes again, and asks for the neighbor's if it can be asked. */
  refresh(): void {
    this.#askForRoutes();
    for (const family of this.#session.negotiated.families) this.#resend(family);
  }

  /** Applies the settings that are not in OPEN. */
  reconfigure(): void {
    const { limits } = this.#context.config;
    this.intake.enforce(limits);
    if (this.intake.regainsPaths(limits)) this.#askForRoutes();
    if ([...this.outputs].every(([family, output]) => output.restyle(this.#profile(family)))) return;
    this.#session.close(Cease.ConfigurationChange, "our next hop has come, gone or changed its family");
  }

  #askForRoutes(): void {
    const { families, routeRefresh } = this.#session.negotiated;
    if (routeRefresh)
      this.#session.send(families.map((family) => encodeRouteRefresh({ family, kind: "request" })));
  }

  #resend(family: Family): void {
    const marker = (kind: RouteRefresh["kind"]): Uint8Array => encodeRouteRefresh({ family, kind });
    const { enhancedRefresh } = this.#session.negotiated;
    this.outputs
      .get(family)
      ?.refresh(enhancedRefresh ? { begin: marker("begin"), end: marker("end") } : undefined);
  }

  #profile(family: Family): ExportProfile & { gracefulShutdown: boolean } {
    const { negotiated, peer } = this.#session;
    return {
      family,
      relation: peer.config.relation,
      fourOctetAs: negotiated.fourOctetAs,
      maxLength: negotiated.maxSendLength,
      addPath: negotiated.addPathSend.includes(family),
      extendedNextHop: family === 4 && negotiated.extendedNextHop,
      ownNextHop: this.#ownNextHops.for(family),
      role: peer.config.role !== false,
      gracefulShutdown: peer.config.gracefulShutdown || this.#context.config.gracefulShutdown,
    };
  }
}
