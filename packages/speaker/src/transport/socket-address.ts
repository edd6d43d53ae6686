import { parseAddress } from "@sobgp/bgp-wire";
import type { ScopedAddress } from "../config/endpoint.ts";

/** One end of a socket, as Node names it. Undefined if the connection has already gone. */
export function socketAddress(text: string | undefined): ScopedAddress | undefined {
  if (!text) return undefined;
  const [address, zone] = text.replace(/^::ffff:(?=\d+\.)/, "").split("%");
  return { address: parseAddress(address), zone };
}
