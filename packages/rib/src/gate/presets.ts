import { parsePrefix } from "@sobgp/bgp-wire";
import type { Filters } from "./settings.ts";

export const NO_FILTERS: Filters = { bogonPrefixes: [], bogonAsns: [], transitFreeAsns: [] };

const BOGON_PREFIXES = [
  "0.0.0.0/8", // this network, RFC 1122
  "10.0.0.0/8", // private, RFC 1918
  "100.64.0.0/10", // carrier-grade NAT, RFC 6598
  "127.0.0.0/8", // loopback, RFC 1122
  "169.254.0.0/16", // link-local, RFC 3927
  "172.16.0.0/12", // private, RFC 1918
  "192.0.0.0/24", // protocol assignments, RFC 6890
  "192.0.2.0/24", // documentation, RFC 5737
  "192.88.99.0/24", // 6to4 relays, RFC 7526
  "192.168.0.0/16", // private, RFC 1918
  "198.18.0.0/15", // benchmarking, RFC 2544
  "198.51.100.0/24", // documentation, RFC 5737
  "203.0.113.0/24", // documentation, RFC 5737
  "224.0.0.0/3", // multicast and reserved, RFC 1112
  "::/3", // these three are all that lies outside global unicast, RFC 4291
  "4000::/2",
  "8000::/1",
  "2001:2::/48", // benchmarking, RFC 5180
  "2001:10::/28", // ORCHID, RFC 4843
  "2001:db8::/32", // documentation, RFC 3849
  "2002::/16", // 6to4, RFC 7526
  "3ffe::/16", // 6bone, RFC 3701
  "3fff::/20", // documentation, RFC 9637
];

/** What exchanges commonly refuse. */
export const IXP_FILTERS: Required<Filters> = {
  bogonPrefixes: BOGON_PREFIXES.map(parsePrefix),
  bogonAsns: [
    [23456, 23456], // AS_TRANS, RFC 6793
    [64496, 131071], // documentation, private and reserved, RFC 5398, 6996 and 7300
    [4200000000, 4294967295], // private and reserved, RFC 6996 and 7300
  ],
  ipv4Length: [8, 24],
  ipv6Length: [12, 48],
  maxPathLength: 32,
  // Networks that buy no transit, so that no member can have them as customers.
  transitFreeAsns: [174, 701, 1299, 2914, 3257, 3320, 3356, 3491, 5511, 6453, 6461, 6762, 6830, 7018, 12956],
};
