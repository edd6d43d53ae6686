// Takes each connection and request through the limits, and on to its endpoint.
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { setTimeout as wait } from "node:timers/promises";
import { TextError } from "@sobgp/bgp-wire";
import type { Logger } from "pino";
import type { Limits } from "../../config/sections/limits.ts";
import { TokenBucket } from "../../limits/token-bucket.ts";
import { Allowance } from "./allowance.ts";
import { type Endpoint, HttpError } from "./endpoint.ts";
import { Places } from "./places.ts";
import { deferred, sendError, sendReply } from "./reply.ts";
import { destinationOf } from "./routing.ts";

/** A client over its rate waits this long for the refusal, or it would only ask again the sooner. */
const PENALTY_MS = 250;
const MAX_PIPELINED = 8;

interface Connection {
  readonly client: string;
  readonly requests: Set<AbortController>;
}

export class Responder {
  readonly #endpoints: readonly Endpoint[];
  readonly #log: Logger;
  readonly #logLines = new TokenBucket(1 / 60, 10);
  readonly #connections = new WeakMap<Socket, Connection>();
  readonly #connectionPlaces = new Places();
  readonly #searchPlaces = new Places();
  #allowance: Allowance;

  constructor(endpoints: readonly Endpoint[], limits: Limits, log: Logger) {
    this.#endpoints = endpoints;
    this.#allowance = new Allowance(limits);
    this.#log = log;
  }

  configure(limits: Limits): void {
    this.#allowance = new Allowance(limits);
  }

  readonly connected = (socket: Socket): void => {
    const client = socket.remoteAddress;
    const { httpConnections } = this.#allowance.limits;
    if (client === undefined || !this.#connectionPlaces.take(client, httpConnections)) {
      socket.destroy();
      return;
    }
    const requests = new Set<AbortController>();
    this.#connections.set(socket, { client, requests });
    socket.once("close", () => {
      this.#connectionPlaces.leave(client);
      for (const request of requests) request.abort();
    });
  };

  readonly requested = (request: IncomingMessage, response: ServerResponse): void => {
    const { socket } = request;
    const connection = this.#connections.get(socket);
    if (connection === undefined || socket.destroyed || connection.requests.size >= MAX_PIPELINED) {
      socket.destroy();
      return;
    }
    const { httpIdleSeconds, httpAnswerSeconds } = this.#allowance.limits;
    const stop = new AbortController();
    const deadline = setTimeout(() => socket.destroy(), httpAnswerSeconds * 1000).unref();
    const end = (): void => {
      clearTimeout(deadline);
      connection.requests.delete(stop);
    };
    connection.requests.add(stop);
    stop.signal.addEventListener("abort", end);
    response.once("finish", end);
    // Silence is the client's fault only if there is something for it to read.
    response.setTimeout(httpIdleSeconds * 1000, () => {
      if (socket.writableLength > 0) socket.destroy();
    });
    this.#answer(response, connection.client, stop.signal).catch((error: unknown) => {
      if (!stop.signal.aborted) sendError(response, this.#refusal(error));
    });
  };

  async #answer(response: ServerResponse, client: string, signal: AbortSignal): Promise<void> {
    const { method, url = "/", headers } = response.req;
    const { limits, lanes } = this.#allowance;
    // No request needs a body, and reading one would be work without a limit.
    if (headers["transfer-encoding"] || Number(headers["content-length"]) > 0)
      response.shouldKeepAlive = false;
    const isWithinRate = this.#allowance.takeRequest(client);
    if (!isWithinRate) await wait(PENALTY_MS, undefined, { signal });
    if (method !== "GET" && method !== "HEAD") throw new HttpError(405, "this server only reads; use GET");
    const { endpoint, name, query } = destinationOf(this.#endpoints, url);
    const { cost, type } = endpoint;
    if (!isWithinRate && cost !== "none")
      throw new HttpError(429, "too many requests (limits.httpRequestsPerSecond)");
    if (cost === "search" && !this.#searchPlaces.take(client, limits.httpSearches)) {
      throw new HttpError(429, "too many searches at once (limits.httpSearches)");
    }
    try {
      const body = deferred(() => endpoint.answer({ name, query, signal }));
      await sendReply(response, { type, body, lane: cost === "none" ? undefined : lanes[cost] }, signal);
    } finally {
      if (cost === "search") this.#searchPlaces.leave(client);
    }
  }

  #refusal(error: unknown): HttpError {
    if (error instanceof HttpError) return error;
    if (error instanceof TextError) return new HttpError(400, error.message);
    if (this.#logLines.take()) this.#log.error({ err: error }, "an HTTP request failed");
    return new HttpError(500, "the request failed; the speaker's log says why");
  }
}
