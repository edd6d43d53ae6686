// The one session of a replay. It only sends, and is not brought up a second time.
import { Cease } from "@sobgp/bgp-wire";
import pino from "pino";
import { CommandError, ExitStatus } from "../cli/command.ts";
import type { Config } from "../config/config.ts";
import { Peer } from "../session/peer.ts";
import type { Session, SessionHandler } from "../session/session.ts";

export class MemberSession {
  readonly #peer: Peer;
  readonly #interrupted: AbortSignal;
  #session: Session | undefined;
  #failure: string | undefined;
  #changed: (() => void) | undefined;

  /** Starts to connect to the only neighbor. Once `interrupted`, every wait throws its reason. */
  constructor(config: Config, interrupted: AbortSignal) {
    const established = (session: Session): SessionHandler => this.#established(session);
    this.#peer = new Peer(
      { local: config, neighbor: config.neighbors[0] },
      { established },
      pino({ enabled: false }),
    );
    this.#interrupted = interrupted;
    interrupted.addEventListener("abort", () => this.#changed?.());
  }

  async up(waitSeconds: number): Promise<Session> {
    const timeout = setTimeout(() => {
      this.#fail(`no session after ${waitSeconds} s: ${this.#peer.status().lastError ?? "no answer"}`);
    }, waitSeconds * 1000);
    return this.#until(() => this.#session).finally(() => clearTimeout(timeout));
  }

  /** Resolves when there is room for more. */
  async send(messages: Uint8Array): Promise<void> {
    this.#session?.send([messages]);
    await this.#until(() => this.#session?.writable);
  }

  /** Throws when the session ends. */
  async stay(): Promise<void> {
    await this.#until(() => false);
  }

  close(): Promise<void> {
    return this.#peer.close(Cease.Shutdown);
  }

  #established(session: Session): SessionHandler {
    this.#session = session;
    this.#changed?.();
    return {
      update: () => {},
      // The file may be a pipe, so there is no second reading of it.
      routeRefresh: () => {},
      drained: () => this.#changed?.(),
      closed: ({ text }) => this.#fail(`the session ended: ${text}`),
    };
  }

  #fail(why: string): void {
    this.#failure ??= `${this.#peer.config.name}: ${why}`;
    this.#changed?.();
  }

  async #until<T>(read: () => T | undefined | false): Promise<T> {
    for (;;) {
      this.#interrupted.throwIfAborted();
      if (this.#failure !== undefined) throw new CommandError(this.#failure, ExitStatus.Fault);
      const value = read();
      if (value) return value;
      await new Promise<void>((resolve) => {
        this.#changed = resolve;
      });
    }
  }
}
