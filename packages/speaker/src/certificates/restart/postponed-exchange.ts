import type { RouteRefresh } from "@sobgp/bgp-wire";
import type { CloseReason, Session, SessionHandler } from "../../session/session.ts";
import type { RouteHandler } from "../exchange/exchange.ts";

/** Holds an soBGP session still until the store is whole: part of it might lack a revocation. */
export class PostponedExchange implements SessionHandler {
  readonly #routes: RouteHandler;
  #exchange: SessionHandler | undefined;

  constructor(session: Session, routes: RouteHandler, whole: Promise<unknown>, attach: () => SessionHandler) {
    this.#routes = routes;
    session.pauseInput();
    const begin = (): void => {
      this.#exchange = attach();
      session.resumeInput();
    };
    // If the store cannot be refilled, the speaker stops and closes the session.
    whole.then(
      () => session.guard(begin),
      () => {},
    );
  }

  update(body: Uint8Array): void {
    this.#exchange?.update(body);
  }

  routeRefresh(message: RouteRefresh): void {
    this.#exchange?.routeRefresh(message);
  }

  security(body: Uint8Array): void {
    this.#exchange?.security?.(body);
  }

  drained(): void {
    this.#exchange?.drained();
  }

  closed(reason: CloseReason): void {
    (this.#exchange ?? this.#routes).closed(reason);
  }
}
