import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import type { VrpSet } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { formatHostPort, type HostPort } from "../../config/endpoint.ts";
import { listenError } from "../../transport/listen-error.ts";
import { Editions } from "./editions.ts";
import { RouterSession } from "./router-session.ts";

/** Serves VRPs to routers (RFC 6810, RFC 8210). Queries wait for the first `publish`. */
export class RtrServer {
  readonly #server = createServer({ noDelay: true, keepAlive: true }, (socket) => this.#accept(socket));
  readonly #log: Logger;
  readonly #sessions = new Set<RouterSession>();
  #editions: Editions | undefined;
  #open = (_editions: Editions): void => {};
  readonly #opened = new Promise<Editions>((resolve) => {
    this.#open = resolve;
  });

  static async listen(address: HostPort, log: Logger): Promise<RtrServer> {
    const server = new RtrServer(log);
    await once(server.#server.listen(address), "listening").catch((error) => {
      throw listenError(formatHostPort(address), "rtrServer", error);
    });
    server.#server.on("error", (err) => log.error({ err }, "the RTR server cannot accept a connection"));
    return server;
  }

  private constructor(log: Logger) {
    this.#log = log;
  }

  limitClients(most: number): void {
    this.#server.maxConnections = most;
  }

  /** One call must end before the next begins. */
  async publish(vrps: VrpSet): Promise<void> {
    if (this.#editions === undefined) {
      this.#editions = new Editions(vrps);
      this.#open(this.#editions);
    } else if (await this.#editions.publish(vrps)) for (const session of this.#sessions) session.notify();
  }

  async close(): Promise<void> {
    for (const session of this.#sessions) session.close();
    await once(this.#server.close(), "close");
  }

  async #accept(socket: Socket): Promise<void> {
    const router = socket.remoteAddress;
    const session = new RouterSession(socket, this.#opened);
    this.#sessions.add(session);
    this.#log.debug({ router }, "RTR client connected");
    this.#log.debug({ router, reason: await session.ended }, "RTR client left");
    this.#sessions.delete(session);
  }
}
