// The sockets that `listen` asks for, kept in step with the configuration.
import { isDeepStrictEqual } from "node:util";
import { formatAddress } from "@sobgp/bgp-wire";
import type { Endpoint, HostPort } from "../config/endpoint.ts";
import type { LimitedLog } from "../log/limited-log.ts";
import { listenError } from "./listen-error.ts";
import { type Arrival, BACKLOG, type Binding, Listener } from "./listener.ts";
import type { Protected } from "./protection.ts";

const RETRY_MS = 1000;

/** A change that is known to be possible. Exactly one of the two must be called. */
export interface PreparedChange {
  commit(): void;
  abort(): void;
}

export class Listeners {
  readonly #arrived: (arrival: Arrival) => void;
  readonly #log: LimitedLog;
  #listeners: readonly Listener[] = [];
  #neighbors: readonly Protected[] = [];
  #retry: NodeJS.Timeout | undefined;

  constructor(arrived: (arrival: Arrival) => void, log: LimitedLog) {
    this.#arrived = arrived;
    this.#log = log;
  }

  get bound(): HostPort[] {
    return this.#listeners.flatMap((listener) => listener.bound ?? []);
  }

  /** Binds the new sockets. What they accept waits for the commit. */
  async prepare(endpoints: readonly Endpoint[], neighbors: readonly Protected[]): Promise<PreparedChange> {
    let early: Arrival[] | undefined = [];
    const arrived = (arrival: Arrival): void => {
      if (early === undefined) this.#arrived(arrival);
      else if (early.length < BACKLOG) early.push(arrival);
      else arrival.socket.destroy();
    };
    const failed = (error: Error): void => this.#log.error(`cannot accept a connection: ${error.message}`);
    const wanted = bindingsOf(endpoints).map(
      (binding) =>
        this.#listeners.find((each) => isDeepStrictEqual(each.binding, binding)) ??
        new Listener(binding, arrived, failed),
    );
    const added = wanted.filter((each) => !this.#listeners.includes(each));
    const dropped = this.#listeners.filter((each) => !wanted.includes(each));
    const abort = (): void => {
      for (const listener of added) listener.close();
      for (const { socket } of early ?? []) socket.destroy();
    };

    try {
      for (const listener of added) await this.#bindNew(listener, dropped, neighbors);
    } catch (error) {
      abort();
      throw error;
    }
    const commit = (): void => {
      for (const listener of dropped) listener.close();
      this.#listeners = wanted;
      this.#neighbors = neighbors;
      for (const listener of wanted) this.#protect(listener);
      for (const { bound, name } of added) if (bound) this.#log.info(`listening on ${name}`, bound);
      for (const arrival of early ?? []) this.#arrived(arrival);
      early = undefined;
      this.#retryUnbound(0);
    };
    return { commit, abort };
  }

  close(): void {
    clearTimeout(this.#retry);
    for (const listener of this.#listeners) listener.close();
    this.#listeners = [];
  }

  async #bindNew(listener: Listener, dropped: Listener[], neighbors: readonly Protected[]): Promise<void> {
    try {
      await listener.bind();
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      // We may be in our own way, as in a move from the wildcard to one address.
      if (code === "EADDRINUSE" && dropped.some((each) => overlap(each, listener))) return;
      const reason = BIND_LATER[code];
      if (reason === undefined) throw listenError(listener.name, "listen", error);
      this.#log.warn(`cannot listen on ${listener.name} yet: ${reason}; trying again every second`);
    }
    const [error] = listener.protect(neighbors);
    if (error) throw error;
  }

  #protect(listener: Listener): void {
    for (const error of listener.protect(this.#neighbors)) this.#log.error(error.message);
  }

  #retryUnbound(delay: number): void {
    clearTimeout(this.#retry);
    const unbound = this.#listeners.filter((listener) => !listener.bound);
    if (unbound.length === 0) return;
    this.#retry = setTimeout(async () => {
      for (const listener of unbound) {
        try {
          await listener.bind();
          this.#protect(listener);
          this.#log.info(`listening on ${listener.name}`, listener.bound);
        } catch (error) {
          const { code = "" } = error as NodeJS.ErrnoException;
          if (!(code in BIND_LATER)) this.#log.error(listenError(listener.name, "listen", error).message);
        }
      }
      this.#retryUnbound(RETRY_MS);
    }, delay);
  }
}

/** A lab may start us before it has set up our interface. */
const BIND_LATER: Readonly<Record<string, string | undefined>> = {
  EADDRNOTAVAIL: "no interface has that address",
  ENODEV: "there is no such interface",
  EINVAL: "there is no such interface",
  EAFNOSUPPORT: "this machine has that address family turned off",
};

function isWildcard({ address }: Endpoint): boolean {
  return ["0.0.0.0", "::"].includes(formatAddress(address));
}

function overlap({ binding: a }: Listener, { binding: b }: Listener): boolean {
  return a.port === b.port && (isWildcard(a) || isWildcard(b));
}

/** `[::]` takes IPv4 as well, unless that has a listener of its own on the port. */
function bindingsOf(endpoints: readonly Endpoint[]): Binding[] {
  const hasIpv4 = (port: number): boolean =>
    endpoints.some((each) => each.address.family === 4 && each.port === port);
  return endpoints.map((each) => ({
    ...each,
    dualStack: each.address.family === 6 && isWildcard(each) && !hasIpv4(each.port),
  }));
}
