import type { AuthorizedBlock } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config } from "../../config/config.ts";
import { formatHostPort } from "../../config/endpoint.ts";
import { runSliced } from "../../limits/run-sliced.ts";
import type { RpkiService } from "../rpki-service.ts";
import { RtrServer } from "./rtr-server.ts";
import { servedVrps } from "./served-vrps.ts";

/** Changes come in bursts. The rest between rebuilds grows with their cost, and so bounds their share of the CPU. */
const LEAST_REST_MS = 100;
const REST_PER_WORK = 4;

interface Feed {
  readonly server: RtrServer;
  readonly sobgp: boolean;
  readonly rpki: boolean;
}

export interface FeedsReload {
  commit(): Promise<void>;
  abort(): Promise<void>;
}

/** The servers of `sobgp.rtrServer` and `rpki.rtrServer`. Where the two are equal, one serves both. */
export class VrpFeeds {
  readonly #blocks: () => Iterable<AuthorizedBlock>;
  readonly #rpki: Pick<RpkiService, "view" | "ready">;
  readonly #log: Logger;
  #feeds = new Map<string, Feed>();
  readonly #stale = new Set<Feed>();
  #timer: NodeJS.Timeout | undefined;
  #restMs = 0;

  constructor(
    blocks: () => Iterable<AuthorizedBlock>,
    rpki: Pick<RpkiService, "view" | "ready">,
    log: Logger,
  ) {
    this.#blocks = blocks;
    this.#rpki = rpki;
    this.#log = log;
  }

  changed(kind: "sobgp" | "rpki"): void {
    for (const feed of this.#feeds.values()) if (feed[kind]) this.#stale.add(feed);
    this.#schedule();
  }

  /** Binds the new addresses, which may fail. */
  async prepare(config: Config): Promise<FeedsReload> {
    const feeds = new Map<string, Feed>();
    const abort = (): Promise<void> => closeUnless(feeds, this.#feeds);
    try {
      for (const kind of ["sobgp", "rpki"] as const) {
        const address = config[kind]?.rtrServer;
        if (address === undefined) continue;
        const name = formatHostPort(address);
        const server =
          (feeds.get(name) ?? this.#feeds.get(name))?.server ?? (await RtrServer.listen(address, this.#log));
        feeds.set(name, { sobgp: false, rpki: false, ...feeds.get(name), server, [kind]: true });
      }
    } catch (error) {
      await abort();
      throw error;
    }
    return { commit: () => this.#commit(feeds, config.limits.rtrClients), abort };
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#commit(new Map(), 0);
  }

  #commit(feeds: Map<string, Feed>, clients: number): Promise<void> {
    const old = this.#feeds;
    this.#feeds = feeds;
    this.#stale.clear();
    for (const feed of feeds.values()) {
      feed.server.limitClients(clients);
      this.#stale.add(feed);
    }
    this.#schedule();
    return closeUnless(old, feeds);
  }

  #schedule(): void {
    if (this.#stale.size > 0) this.#timer ??= setTimeout(() => void this.#publish(), this.#restMs);
  }

  async #publish(): Promise<void> {
    // Part of the VRPs would make good routes invalid at the routers.
    if ([...this.#stale].some((feed) => feed.rpki)) await this.#rpki.ready;
    const started = performance.now();
    const feeds = [...this.#stale];
    this.#stale.clear();
    for (const { server, sobgp, rpki } of feeds) {
      await server.publish(
        await runSliced(servedVrps(sobgp ? this.#blocks() : [], rpki ? this.#rpki.view : undefined)),
      );
    }
    this.#restMs = Math.max(LEAST_REST_MS, (performance.now() - started) * REST_PER_WORK);
    this.#timer = undefined;
    this.#schedule();
  }
}

async function closeUnless(feeds: Map<string, Feed>, kept: Map<string, Feed>): Promise<void> {
  for (const [name, { server }] of feeds) if (!kept.has(name)) await server.close();
}
