// The listening socket, which a reload may move.
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Logger } from "pino";
import { formatHostPort, type HostPort } from "../../config/endpoint.ts";
import type { Limits } from "../../config/sections/limits.ts";
import { listenError } from "../../transport/listen-error.ts";
import type { Change } from "../../two-step.ts";
import type { Endpoint } from "./endpoint.ts";
import { Responder } from "./responder.ts";

const MAX_HEADER_BYTES = 16 * 1024;
const TIMEOUT_CHECK_MS = 1000;

interface Listener {
  readonly address: HostPort;
  readonly server: Server;
}

export class HttpServer {
  readonly #responder: Responder;
  readonly #log: Logger;
  #listener: Listener | undefined;

  constructor(endpoints: readonly Endpoint[], limits: Limits, log: Logger) {
    this.#responder = new Responder(endpoints, limits, log);
    this.#log = log;
  }

  /** Binds the address, which may fail. */
  async prepare(address: HostPort, limits: Limits): Promise<Change> {
    const old = this.#listener;
    const isSamePort = old !== undefined && portOf(old) === address.port;
    if (old?.server.listening && formatHostPort(old.address) === formatHostPort(address))
      return { commit: () => this.#apply(old, limits) };
    // The wildcard and one of its addresses cannot both have a port, so the old one steps aside.
    if (isSamePort) await stop(old);
    const restore = async (): Promise<void> => {
      if (isSamePort)
        await bind(old.server, { ...old.address, port: address.port }).catch((error: Error) =>
          this.#log.error(error.message),
        );
    };
    const next = { address, server: this.#createServer() };
    await bind(next.server, address).catch(async (error: unknown) => {
      await restore();
      throw error;
    });
    next.server.on("error", (error) => this.#log.warn(`the HTTP server cannot accept: ${error.message}`));
    const commit = async (): Promise<void> => {
      await this.close();
      this.#apply(next, limits);
      const url = `http://${formatHostPort({ ...address, port: portOf(next) ?? address.port })}/`;
      this.#log.info({ url }, `the looking glass is at ${url}`);
    };
    return { commit, abort: () => stop(next).then(restore) };
  }

  async close(): Promise<void> {
    if (this.#listener) await stop(this.#listener);
    this.#listener = undefined;
  }

  #createServer(): Server {
    const options = { maxHeaderSize: MAX_HEADER_BYTES, connectionsCheckingInterval: TIMEOUT_CHECK_MS };
    const { connected, requested } = this.#responder;
    // Node would answer a request with an Expect header by itself, outside the limits.
    return createServer(options, requested)
      .on("connection", connected)
      .on("checkContinue", requested)
      .on("checkExpectation", requested);
  }

  #apply(listener: Listener, limits: Limits): void {
    const { server } = listener;
    const idleMs = limits.httpIdleSeconds * 1000;
    Object.assign(server, { timeout: idleMs, headersTimeout: idleMs, requestTimeout: idleMs });
    this.#responder.configure(limits);
    this.#listener = listener;
  }
}

/** The one that it got, where the configuration says 0. */
function portOf({ server }: Listener): number | undefined {
  return (server.address() as AddressInfo | null)?.port;
}

async function bind(server: Server, address: HostPort): Promise<void> {
  try {
    await once(server.listen(address), "listening");
  } catch (error) {
    throw listenError(formatHostPort(address), "http.listen", error);
  }
}

function stop({ server }: Listener): Promise<void> {
  return new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
}
