// The HTTP server's place in the speaker's life. Its code is loaded only once a configuration asks for it.
import type { Config } from "../config/config.ts";
import type { Outlet, Speaker } from "../speaker.ts";
import type { Change } from "../two-step.ts";
import type { Site } from "./site.ts";

export class HttpOutlet implements Outlet {
  readonly #speaker: Speaker;
  #site: Site | undefined;

  constructor(speaker: Speaker) {
    this.#speaker = speaker;
  }

  async prepare({ http, limits }: Config): Promise<Change> {
    if (http === undefined) return { commit: () => this.close() };
    const site = this.#site ?? new (await import("./site.ts")).Site(this.#speaker);
    const move = await site.server.prepare(http.listen, limits);
    const commit = async (): Promise<void> => {
      await move.commit();
      site.start();
      this.#site = site;
    };
    return { commit, abort: move.abort };
  }

  async close(): Promise<void> {
    await this.#site?.close();
    this.#site = undefined;
  }
}
