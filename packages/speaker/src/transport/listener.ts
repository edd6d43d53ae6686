// One listening socket, and the TCP MD5 keys on it.
import { once } from "node:events";
import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { formatAddress } from "@sobgp/bgp-wire";
import { type Endpoint, formatHostPort, formatScopedAddress, type HostPort } from "../config/endpoint.ts";
import { prepareListenerForGtsm } from "./gtsm.ts";
import { descriptorOf } from "./node-handles.ts";
import { type Protected, protectionError } from "./protection.ts";
import { acceptQueueLength, samePassword, setMd5Key } from "./tcp-md5.ts";

/** Every member of a large exchange may connect at once. */
export const BACKLOG = 4096;

export interface Binding extends Endpoint {
  /** An IPv6 socket that takes IPv4 connections too. */
  readonly dualStack: boolean;
}

export interface Arrival {
  /** Paused. */
  readonly socket: Socket;
  /** Whether the kernel has been checking this neighbor's password on it from the start. */
  isSignedFor(neighbor: Protected): boolean;
}

export class Listener {
  readonly binding: Binding;
  readonly name: string;
  readonly #server: Server;
  /** What the kernel holds, by address, and how many connections were made before it did. */
  readonly #keys = new Map<string, Protected & { since: number }>();
  #accepted = 0;

  constructor(binding: Binding, arrived: (arrival: Arrival) => void, failed: (error: Error) => void) {
    this.binding = binding;
    this.name = formatHostPort({ host: formatScopedAddress(binding), port: binding.port });
    this.#server = createServer({ pauseOnConnect: true }, (socket) => {
      const ordinal = this.#accepted++;
      arrived({ socket, isSignedFor: (neighbor) => this.#wasSigned(neighbor, ordinal) });
    });
    // Such as running out of descriptors. Errors of `bind` go to its caller.
    this.#server.on("error", (error) => this.#server.listening && failed(error));
  }

  /** Undefined until it is bound. */
  get bound(): HostPort | undefined {
    const address = this.#server.address() as AddressInfo | null;
    return address ? { host: address.address, port: address.port } : undefined;
  }

  async bind(): Promise<void> {
    const { address, port, dualStack } = this.binding;
    const ipv6Only = address.family === 6 && !dualStack;
    this.#server.listen({ host: formatScopedAddress(this.binding), port, ipv6Only, backlog: BACKLOG });
    await once(this.#server, "listening");
  }

  /** Brings the socket's options into line with these neighbors. Returns what could not be done. */
  protect(neighbors: readonly Protected[]): Error[] {
    if (!this.#server.listening) return [];
    const { family } = this.binding.address;
    const errors: Error[] = [];
    const attempt = (neighbor: Protected, feature: string, work: (fd: number) => void): void => {
      try {
        work(descriptorOf(this.#server));
      } catch (error) {
        errors.push(protectionError(neighbor.name, feature, error));
      }
    };

    const served = neighbors.filter((each) => this.binding.dualStack || each.address.family === family);
    const signed = new Map(served.filter((each) => each.password).map((each) => [keyOf(each), each]));
    for (const [key, held] of this.#keys) {
      if (signed.has(key)) continue;
      this.#keys.delete(key);
      attempt(held, "TCP MD5", (fd) => setMd5Key(fd, family, held.address));
    }
    for (const [key, neighbor] of signed) {
      if (samePassword(this.#keys.get(key)?.password, neighbor.password)) continue;
      attempt(neighbor, "TCP MD5", (fd) => {
        setMd5Key(fd, family, neighbor.address, neighbor.password);
        this.#keys.set(key, { ...neighbor, since: this.#accepted + acceptQueueLength(fd) });
      });
    }
    const nearby = served.find((each) => each.ttlSecurity);
    if (nearby) attempt(nearby, "GTSM", (fd) => prepareListenerForGtsm(fd, family));
    return errors;
  }

  close(): void {
    this.#server.close();
  }

  #wasSigned(neighbor: Protected, ordinal: number): boolean {
    const held = this.#keys.get(keyOf(neighbor));
    return held !== undefined && ordinal >= held.since && samePassword(held.password, neighbor.password);
  }
}

function keyOf(neighbor: Protected): string {
  return formatAddress(neighbor.address);
}
