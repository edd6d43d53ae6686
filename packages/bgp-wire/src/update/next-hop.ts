import {
  type Address,
  addressFromBytes,
  isLinkLocal,
  sameAddress,
  writeAddress,
} from "../address/address.ts";
import type { ByteWriter } from "../bytes/byte-writer.ts";

/** An IPv6 next hop may have a link-local address after it (RFC 2545 §3). */
export interface NextHop {
  readonly address: Address;
  readonly linkLocal?: Address;
}

export function sameNextHop(a: NextHop, b: NextHop): boolean {
  if (!sameAddress(a.address, b.address)) return false;
  return a.linkLocal && b.linkLocal ? sameAddress(a.linkLocal, b.linkLocal) : a.linkLocal === b.linkLocal;
}

export function nextHopLength({ address, linkLocal }: NextHop): number {
  if (address.family === 4) return 4;
  return linkLocal ? 32 : 16;
}

/** The length gives the family (RFC 8950 §3); undefined if it gives none. */
export function readNextHop(bytes: Uint8Array, at: number, length: number): NextHop | undefined {
  if (length !== 4 && length !== 16 && length !== 32) return undefined;
  const address = addressFromBytes(length === 4 ? 4 : 6, bytes, at);
  const second = length === 32 ? addressFromBytes(6, bytes, at + 16) : undefined;
  return second && isLinkLocal(second) ? { address, linkLocal: second } : { address };
}

export function writeNextHop(writer: ByteWriter, { address, linkLocal }: NextHop): void {
  writeAddress(writer, address);
  if (linkLocal && address.family === 6) writeAddress(writer, linkLocal);
}
