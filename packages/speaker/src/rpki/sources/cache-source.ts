import { NO_PAYLOADS, type RpkiPayloads } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { formatHostPort, type HostPort } from "../../config/endpoint.ts";
import { CacheClient } from "../rtr/cache-client.ts";
import type { Source, SourceDetails } from "./source.ts";

export class CacheSource implements Source {
  readonly kind = "rtr";
  readonly name: string;
  payloads: RpkiPayloads = NO_PAYLOADS;
  updatedAt: number | undefined;
  readonly #address: HostPort;
  readonly #limit: () => number;
  readonly #log: Logger;
  #client: CacheClient | undefined;

  constructor(address: HostPort, limit: () => number, log: Logger) {
    this.name = formatHostPort(address);
    this.#address = address;
    this.#limit = limit;
    this.#log = log;
  }

  get isAwaited(): boolean {
    return this.updatedAt === undefined;
  }

  details(): SourceDetails {
    return this.#client?.status() ?? {};
  }

  start(changed: () => void): void {
    const source = this.name;
    this.#client = new CacheClient(this.#address, this.#limit, {
      data: (payloads, cause) => {
        if (cause === "void") this.#log.warn({ source }, "the RTR cache's data has expired or is void");
        this.payloads = payloads;
        this.updatedAt = Date.now();
        changed();
      },
      failure: (reason, retrySeconds) =>
        this.#log.warn({ source, reason, retrySeconds }, "no session to the RTR cache"),
    });
  }

  async close(): Promise<void> {
    await this.#client?.close();
  }
}
