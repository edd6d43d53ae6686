// TCP MD5 signatures (RFC 2385).
import { type Address, ByteWriter, type Family, writeAddress } from "@sobgp/bgp-wire";
import type { Secret } from "../config/secret.ts";
import { ADDRESS_FAMILY, getOption, setOption } from "./libc.ts";

const TCP_INFO = [6, 11] as const;
const TCP_MD5SIG = [6, 14] as const;

/** The layout of `struct tcp_md5sig`, which starts with a socket address. */
const MD5SIG = { size: 216, address: { 4: 4, 6: 8 }, keyLength: 130, key: 136 } as const;
/** The word of `struct tcp_info` that holds the length of a listener's queue (`tcpi_unacked`). */
const QUEUE_LENGTH_WORD = 6;

/** Sets the key for one neighbor, or with no password removes it. */
export function setMd5Key(fd: number, socketFamily: Family, neighbor: Address, password?: Secret): void {
  const key = password?.reveal() ?? [];
  const address = new ByteWriter();
  // A dual-stack socket sees an IPv4 neighbor as ::ffff:a.b.c.d.
  if (neighbor.family !== socketFamily) address.u32(0).u32(0).u32(0xffff);
  writeAddress(address, neighbor);

  const option = new Uint8Array(MD5SIG.size);
  const shorts = new Uint16Array(option.buffer);
  shorts[0] = ADDRESS_FAMILY[socketFamily];
  shorts[MD5SIG.keyLength / 2] = key.length;
  option.set(address.view(), MD5SIG.address[socketFamily]);
  option.set(key, MD5SIG.key);
  setOption(fd, TCP_MD5SIG, option);
}

/** How many connections a listener has completed that we have not yet accepted. */
export function acceptQueueLength(fd: number): number {
  return new Uint32Array(getOption(fd, TCP_INFO, 4 * (QUEUE_LENGTH_WORD + 1)).buffer)[QUEUE_LENGTH_WORD];
}

export function samePassword(a: Secret | undefined, b: Secret | undefined): boolean {
  return a && b ? a.reveal().equals(b.reveal()) : a === b;
}
