// Where a lab's speakers are to be found, which is all that differs between the ways to run it.
import { formatAddress, ipv4Address } from "@sobgp/bgp-wire";
import type { LabAs } from "./lab.ts";
import type { SessionPasswords } from "./passwords.ts";
import type { Settings } from "./schema.ts";

export interface Wiring {
  listen(as: LabAs): string[];
  /** The neighbor settings by which `as` reaches `neighbor`, for each session between them. */
  reach(as: LabAs, neighbor: LabAs): Settings[];
  /** What is needed besides the speakers' configurations, by path in the lab's folder. */
  files?(passwords: SessionPasswords): Map<string, string>;
}

/** 127.0.1.1 for the first AS of the file, and so on. */
export function loopbackAddress({ index }: LabAs): string {
  return formatAddress(ipv4Address(0x7f000101 + index));
}

/** By default each AS has an address of its own. Both ends connect, so they may start in any order. */
export function loopbackWiring(portOf: (as: LabAs) => number, addressOf = loopbackAddress): Wiring {
  return {
    listen: (as) => [`${addressOf(as)}:${portOf(as)}`],
    reach: (as, neighbor) => [
      {
        address: addressOf(neighbor),
        port: portOf(neighbor),
        localAddress: addressOf(as),
        connectRetry: 5,
        ...ipv6NextHop(as),
      },
    ],
  };
}

/** An IPv4 session has no IPv6 address to offer as a next hop, and nothing is forwarded on loopback. */
function ipv6NextHop({ index }: LabAs): Settings {
  return { nextHop6: `2001:db8:ffff::${(index + 1).toString(16)}` };
}
