// The socket calls that Node does not offer. The numbers used with them are those of Linux.
import { createRequire } from "node:module";
import { getSystemErrorName } from "node:util";
import type { Family } from "@sobgp/bgp-wire";

export type SocketOption = readonly [level: number, name: number];

export const ADDRESS_FAMILY = { 4: 2, 6: 10 } as const;
const SOCK_STREAM = 1;
const SOCK_CLOEXEC = 0x80000;

interface Libc {
  socket(domain: number, type: number, protocol: number): number;
  setsockopt(fd: number, level: number, name: number, value: ArrayBufferView, length: number): number;
  getsockopt(fd: number, level: number, name: number, value: ArrayBufferView, length: Uint32Array): number;
  errno(): number;
}

let loaded: Libc | undefined;

/** koffi is loaded on first use, so a speaker with no MD5 and no GTSM never pays for it. */
function libc(): Libc {
  if (loaded) return loaded;
  if (process.platform !== "linux") throw new Error(`it needs Linux, and this is ${process.platform}`);
  const koffi: typeof import("koffi") = createRequire(import.meta.url)("koffi");
  const library = koffi.load("libc.so.6");
  loaded = {
    socket: library.func("int socket(int, int, int)"),
    setsockopt: library.func("int setsockopt(int, int, int, const void *, uint32_t)"),
    getsockopt: library.func("int getsockopt(int, int, int, void *, void *)"),
    errno: () => koffi.errno(),
  };
  return loaded;
}

function checked(call: string, result: number): number {
  if (result >= 0) return result;
  const code = getSystemErrorName(-libc().errno());
  throw Object.assign(new Error(`${call} failed with ${code}`), { code });
}

export function openTcpSocket(family: Family): number {
  return checked("socket", libc().socket(ADDRESS_FAMILY[family], SOCK_STREAM | SOCK_CLOEXEC, 0));
}

export function setOption(fd: number, [level, name]: SocketOption, value: number | Uint8Array): void {
  const bytes = typeof value === "number" ? Int32Array.of(value) : value;
  checked("setsockopt", libc().setsockopt(fd, level, name, bytes, bytes.byteLength));
}

export function getOption(fd: number, [level, name]: SocketOption, maxLength: number): Uint8Array {
  const value = new Uint8Array(maxLength);
  const length = Uint32Array.of(maxLength);
  checked("getsockopt", libc().getsockopt(fd, level, name, value, length));
  return value.subarray(0, length[0]);
}
