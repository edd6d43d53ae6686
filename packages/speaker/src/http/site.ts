// All that is served over HTTP. Every endpoint only reads.
import type { Speaker } from "../speaker.ts";
import { apiEndpoints } from "./api.ts";
import { birdwatcherEndpoints } from "./birdwatcher/endpoints.ts";
import { metricsEndpoint } from "./metrics/endpoint.ts";
import { StallWatch } from "./metrics/stall-watch.ts";
import { pageEndpoints } from "./page-files.ts";
import { type Endpoint, HttpError, jsonText } from "./server/endpoint.ts";
import { HttpServer } from "./server/http-server.ts";

export class Site {
  readonly server: HttpServer;
  readonly #stalls = new StallWatch();

  constructor(speaker: Speaker) {
    const endpoints = [
      healthEndpoint(speaker),
      metricsEndpoint(speaker, this.#stalls),
      ...apiEndpoints(speaker),
      ...birdwatcherEndpoints(speaker),
      ...pageEndpoints(),
    ];
    this.server = new HttpServer(endpoints, speaker.config.limits, speaker.log);
  }

  start(): void {
    this.#stalls.start();
  }

  close(): Promise<void> {
    this.#stalls.stop();
    return this.server.close();
  }
}

function healthEndpoint(speaker: Speaker): Endpoint {
  return {
    path: "/healthz",
    cost: "none",
    *answer() {
      if (!speaker.isReady) throw new HttpError(503, "routes are held back until the RPKI caches answer");
      yield jsonText({ status: "ok" });
    },
  };
}
