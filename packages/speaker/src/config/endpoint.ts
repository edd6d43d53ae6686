import { type Address, formatAddress, isLinkLocal, parseAddress, TextError } from "@sobgp/bgp-wire";
import { parsed } from "../input/yaml/values.ts";

export const BGP_PORT = 179;

export interface ScopedAddress {
  readonly address: Address;
  /** The interface of a link-local address (RFC 4007 §11). */
  readonly zone?: string;
}

export interface Endpoint extends ScopedAddress {
  readonly port: number;
}

/** As `net.connect` and `server.listen` take it. The host may be a name. */
export interface HostPort {
  readonly host: string;
  readonly port: number;
}

export function parseScopedAddress(text: string): ScopedAddress {
  const [, plain, zone] = /^([^%]*)(?:%(.+))?$/.exec(text.trim()) ?? [text, text];
  if (plain.includes("/")) throw new TextError(text, "is a prefix; give the address alone");
  const address = parseAddress(plain);
  if (isLinkLocal(address) && !zone) throw new TextError(text, `needs its interface, as in ${plain}%eth0`);
  if (zone && !isLinkLocal(address)) throw new TextError(text, "names an interface, but is not link-local");
  return zone ? { address, zone } : { address };
}

export function formatScopedAddress({ address, zone }: ScopedAddress): string {
  return zone ? `${formatAddress(address)}%${zone}` : formatAddress(address);
}

export function formatHostPort({ host, port }: HostPort): string {
  return host.includes(":") ? `[${host}]:${port}` : `${host}:${port}`;
}

function parseHostPort(text: string, defaultPort?: number): HostPort {
  const match = /^\[(.+)\](?::(\d+))?$/.exec(text) ?? /^([^:\s/]+)(?::(\d+))?$/.exec(text);
  const port = Number(match?.[2] ?? defaultPort);
  if (match === null || !(port <= 0xffff)) {
    throw new TextError(text, 'is not an address and port such as "192.0.2.1:179" or "[2001:db8::1]:179"');
  }
  if (/^[\d.]+$|:/.test(match[1])) parseScopedAddress(match[1]);
  return { host: match[1], port };
}

export const scopedAddress = parsed("address", parseScopedAddress);

export const hostPort = parsed("host:port", (text) => parseHostPort(text.trim()));

export function parseEndpoint(text: string): Endpoint {
  const { host, port } = parseHostPort(text.trim(), BGP_PORT);
  return { ...parseScopedAddress(host), port };
}

export const bgpEndpoint = parsed("address:port", parseEndpoint);
