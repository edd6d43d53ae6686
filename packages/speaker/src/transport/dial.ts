import { isLinkLocal } from "@sobgp/bgp-wire";
import type { NeighborConfig } from "../config/config.ts";
import { formatScopedAddress } from "../config/endpoint.ts";
import { Link } from "./link.ts";
import { isProtected, openProtectedSocket } from "./protection.ts";

export interface DialEvents {
  connected(link: Link): void;
  failed(why: string): void;
}

/** Starts to connect, and returns a function that gives up. Neither event comes before it returns. */
export function dial(neighbor: NeighborConfig, timeoutMs: number, events: DialEvents): () => void {
  let link: Link;
  try {
    link = new Link(isProtected(neighbor) ? openProtectedSocket([neighbor]) : undefined);
  } catch (error) {
    const report = setImmediate(events.failed, (error as Error).message);
    return () => clearImmediate(report);
  }

  const cancel = (): void => {
    clearTimeout(timeout);
    link.abort();
  };
  const fail = (why: unknown): void => {
    cancel();
    events.failed(String(why));
  };
  // A wrong key or too low a TTL is met with silence.
  const hint = isProtected(neighbor) ? "; check that its password and TTL security match ours" : "";
  const timeout = setTimeout(fail, timeoutMs, `no answer${hint}`);
  link.receiver = { message: fail, failed: fail, lost: fail };

  const { localAddress: address, zone, port } = neighbor;
  const localAddress =
    address && formatScopedAddress({ address, zone: isLinkLocal(address) ? zone : undefined });
  link.socket.connect({ host: formatScopedAddress(neighbor), port, localAddress }, () => {
    clearTimeout(timeout);
    events.connected(link);
  });
  return cancel;
}
