// TCP MD5 and GTSM for the sockets of a neighbor. What cannot be set is an error, never left out.
import { closeSync } from "node:fs";
import { FAMILIES, formatAddress } from "@sobgp/bgp-wire";
import type { NeighborConfig } from "../config/config.ts";
import { enforceHops } from "./gtsm.ts";
import { openTcpSocket } from "./libc.ts";
import { samePassword, setMd5Key } from "./tcp-md5.ts";

export type Protected = Pick<NeighborConfig, "name" | "address" | "password" | "ttlSecurity">;

export function isProtected({ password, ttlSecurity }: Protected): boolean {
  return password !== undefined || ttlSecurity !== undefined;
}

/** An unconnected socket with the options of all these neighbors, who are of one family. */
export function openProtectedSocket(neighbors: readonly Protected[]): number {
  let fd: number | undefined;
  for (const { name, address, password, ttlSecurity } of neighbors) {
    try {
      fd ??= openTcpSocket(address.family);
      if (password) setMd5Key(fd, address.family, address, password);
      if (ttlSecurity) enforceHops(fd, address.family, ttlSecurity);
    } catch (error) {
      if (fd !== undefined) closeSync(fd);
      throw protectionError(name, password ? "TCP MD5" : "GTSM", error);
    }
  }
  return fd as number;
}

export function protectionError(name: string, feature: string, cause: unknown): Error {
  const { code, message } = cause as NodeJS.ErrnoException;
  const remedy = code === "ENOMEM" ? "; raise the sysctl net.core.optmem_max to fit more keys" : "";
  return new Error(`cannot use ${feature} with ${name}: ${message.split("\n")[0]}${remedy}`, { cause });
}

/** Throws unless this machine can protect every neighbor that asks for it. */
export function checkProtection(neighbors: readonly Protected[]): void {
  const byAddress = new Map<string, Protected>();
  for (const neighbor of neighbors) {
    const address = formatAddress(neighbor.address);
    const other = byAddress.get(address) ?? neighbor;
    if (!samePassword(other.password, neighbor.password)) {
      throw new Error(`${other.name} and ${neighbor.name} share an address, so they need the same password`);
    }
    byAddress.set(address, neighbor);
  }
  for (const family of FAMILIES) {
    const tried = neighbors.filter((each) => each.address.family === family && isProtected(each));
    if (tried.length > 0) closeSync(openProtectedSocket(tried));
  }
}
