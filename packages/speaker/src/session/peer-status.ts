import { formatAddress, ipv4Address, type Negotiated } from "@sobgp/bgp-wire";
import type { Connection } from "./connection.ts";
import type { ConnectionState } from "./state-machine.ts";

export type PeerState = "Idle" | "Connect" | "Active" | ConnectionState;

/** Plain data. Times are milliseconds since the epoch, and text may quote the neighbor, unescaped. */
export interface PeerStatus {
  readonly state: PeerState;
  /** When the session last came up or went down. */
  readonly since: number;
  /** Why it is Idle, and until when if that ends by itself. */
  readonly idle?: { readonly cause: IdleCause; readonly until?: number };
  /** Why the last session or attempt ended. */
  readonly lastError?: string;
  /** How many times it has come up. */
  readonly establishedCount: number;
  readonly session?: SessionStatus;
}

export type IdleCause = "shutdown" | "held-down" | "flapping";

export interface SessionStatus extends Omit<Negotiated, "routerId"> {
  readonly routerId: string;
  readonly direction: "outgoing" | "incoming";
  readonly localAddress: string;
  readonly updatesReceived: number;
  readonly bytesReceived: number;
  readonly bytesSent: number;
  /** Sent, but not yet taken by the kernel. */
  readonly bytesQueued: number;
}

export function sessionStatus(connection: Connection): SessionStatus {
  const { negotiated, direction, updatesReceived } = connection;
  const { socket } = connection.link;
  return {
    ...negotiated,
    routerId: formatAddress(ipv4Address(negotiated.routerId)),
    direction,
    localAddress: formatAddress(connection.localAddress),
    updatesReceived,
    bytesReceived: socket.bytesRead,
    bytesSent: socket.bytesWritten,
    bytesQueued: socket.writableLength,
  };
}
