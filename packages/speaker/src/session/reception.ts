// Decides which neighbor an incoming connection is from, and turns away the rest.
import {
  Cease,
  decodeOpen,
  ErrorCode,
  encodeNotification,
  MessageType,
  type Notification,
  OpenSubcode,
  ProtocolError,
} from "@sobgp/bgp-wire";
import { formatScopedAddress } from "../config/endpoint.ts";
import type { LimitedLog } from "../log/limited-log.ts";
import { cameWithinHops, enforceHops } from "../transport/gtsm.ts";
import { Link } from "../transport/link.ts";
import type { Arrival } from "../transport/listener.ts";
import { descriptorOf } from "../transport/node-handles.ts";
import { socketAddress } from "../transport/socket-address.ts";
import type { Peer } from "./peer.ts";

/** How long a connection from a shared address has to say which AS it is. */
const IDENTIFY_MS = 10_000;
/** A session, an attempt in each direction, and some that are closing. */
const MAX_SOCKETS_PER_NEIGHBOR = 16;

export class Reception {
  readonly #log: LimitedLog;
  /** The connections that belong to no neighbor: being refused, or not yet identified. */
  readonly #strangers = new Set<Link>();
  #maxStrangers = 0;
  #byAddress = new Map<string, Peer[]>();

  constructor(log: LimitedLog) {
    this.#log = log;
  }

  configure(peers: readonly Peer[], maxStrangers: number): void {
    this.#maxStrangers = maxStrangers;
    this.#byAddress = new Map();
    for (const peer of peers) {
      const address = formatScopedAddress(peer.config);
      this.#byAddress.set(address, [...(this.#byAddress.get(address) ?? []), peer]);
    }
    // One that is not yet identified was checked against the old passwords.
    this.close();
  }

  receive(arrival: Arrival): void {
    const remote = socketAddress(arrival.socket.remoteAddress);
    if (remote === undefined) {
      arrival.socket.destroy();
      return;
    }
    const address = formatScopedAddress(remote);
    const peers = this.#byAddress.get(address) ?? [];
    const link = new Link(arrival.socket);
    if (peers.length === 1) this.#handOver(link, peers[0], arrival);
    else if (peers.length > 1) this.#identify(link, address, arrival);
    else {
      this.#log.warn(`refused a connection from ${address}, which is not a configured neighbor`);
      this.#refuse(link, Cease.Rejected);
    }
  }

  close(): void {
    for (const link of this.#strangers) link.abort();
  }

  #handOver(link: Link, peer: Peer, arrival: Arrival): void {
    const fault =
      peer.socketCount < MAX_SOCKETS_PER_NEIGHBOR ? protect(link, peer, arrival) : "it has too many";
    if (fault !== undefined) {
      peer.log.warn(`dropped a connection: ${fault}`);
      link.abort();
    } else if (peer.refusal) this.#refuse(link, peer.refusal);
    else peer.accept(link);
  }

  /** Neighbors that share an address, as in a lab on loopback, are told apart by the AS in their OPEN. */
  #identify(link: Link, address: string, arrival: Arrival): void {
    if (!this.#admit(link)) return;
    const timeout = setTimeout(() => link.abort(), IDENTIFY_MS);
    void link.released.then(() => clearTimeout(timeout));
    link.receiver = {
      message: (type, body) => {
        const asn = type === MessageType.Open ? decodeOpen(body).asn : undefined;
        const peers = this.#byAddress.get(address)?.filter((peer) => peer.config.asn === asn) ?? [];
        if (peers.length !== 1) {
          this.#log.warn(
            `refused a connection from ${address}: its AS is not that of exactly one neighbor there`,
          );
          this.#refuse(link, { code: ErrorCode.Open, subcode: OpenSubcode.PeerAs });
          return;
        }
        clearTimeout(timeout);
        this.#strangers.delete(link);
        link.input.putBack(body);
        this.#handOver(link, peers[0], arrival);
      },
      failed: (error) =>
        this.#refuse(link, error instanceof ProtocolError ? error.notification : Cease.Rejected),
      lost: () => clearTimeout(timeout),
    };
  }

  #refuse(link: Link, notification: Notification): void {
    if (this.#admit(link)) link.close(encodeNotification(notification));
  }

  /** Past the limit a stranger is dropped without a word. */
  #admit(link: Link): boolean {
    if (this.#strangers.has(link)) return true;
    if (this.#strangers.size >= this.#maxStrangers) {
      link.abort();
      return false;
    }
    this.#strangers.add(link);
    void link.released.then(() => this.#strangers.delete(link));
    return true;
  }
}

/** Applies the neighbor's TCP MD5 and GTSM to a connection, or says why it does not meet them. */
function protect(link: Link, { config }: Peer, arrival: Arrival): string | undefined {
  if (config.password && !arrival.isSignedFor(config)) return "it was made before the password was in force";
  const { ttlSecurity: hops, address } = config;
  if (hops === undefined) return undefined;
  try {
    const fd = descriptorOf(link.socket);
    enforceHops(fd, address.family, hops);
    return cameWithinHops(fd, address.family, hops) ? undefined : "its TTL is too low for ttlSecurity";
  } catch (error) {
    return `its TTL cannot be checked: ${(error as Error).message}`;
  }
}
