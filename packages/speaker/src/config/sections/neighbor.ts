// A neighbor as it is typed. Any key may come from a group, so the defaults are applied afterwards.
import { type Family, TextError } from "@sobgp/bgp-wire";
import * as z from "zod";
import {
  asn,
  flag,
  flagOf,
  integer,
  list,
  mapping,
  oneOf,
  parsed,
  parseInteger,
  path,
  text,
} from "../../input/yaml/values.ts";
import { BGP_PORT, scopedAddress } from "../endpoint.ts";
import { parsePrefixRange } from "../prefix-range.ts";
import { nextHopRule } from "./filters.ts";
import { addressOf } from "./routes.ts";

export const NEIGHBOR_DEFAULTS = {
  relation: "client",
  passive: false,
  port: BGP_PORT,
  holdTime: 90,
  connectRetry: 30,
  addPath: "none",
  extendedNextHop: false,
  extendedMessages: true,
  gracefulRestart: true,
  gracefulShutdown: false,
  removeMed: false,
} as const;

export const family = parsed(
  "ipv4 | ipv6",
  (name): Family => {
    const digit = /^(?:ipv)?([46])(?:[- ]unicast)?$/i.exec(name)?.[1];
    if (digit === undefined) throw new TextError(name, "is neither ipv4 nor ipv6");
    return digit === "4" ? 4 : 6;
  },
  { enum: ["ipv4", "ipv6"] },
);

const holdTime = integer(0, 0xffff).refine(
  (seconds) => seconds === 0 || seconds >= 3,
  "must be 0, or at least 3 (RFC 4271 §4.2)",
);

const hops = parsed(
  "true, false or hops",
  (value) =>
    /^\d/.test(value) ? parseInteger(value, 1, 254) : (flagOf(value) ?? parseInteger(value, 1, 254)),
  { anyOf: [{ type: "boolean" }, { type: "integer" }] },
);

const shutdown = parsed(
  "true, false or message",
  (value) => {
    if (Buffer.byteLength(value) > 255) throw new TextError(value, "is over 255 bytes long (RFC 9003 §2)");
    return flagOf(value) ?? value;
  },
  { anyOf: [{ type: "boolean" }, { type: "string" }] },
);

const prefixLimit = mapping({
  ipv4: integer(1).optional().describe("The limit for IPv4."),
  ipv6: integer(1).optional().describe("The limit for IPv6."),
  restartAfter: integer(1, 2_000_000)
    .optional()
    .describe("Seconds until the session may return. Without it, it waits for `sobgp neighbor enable`."),
});

export type PrefixLimit = Readonly<z.output<typeof prefixLimit>>;

const exchange = mapping({
  option: oneOf("certificates-first", "validated-only", "none")
    .prefault("certificates-first")
    .describe("What we ask of the neighbour. `validated-only` is for iBGP."),
});

export type ExchangeConfig = Readonly<z.output<typeof exchange>>;

export const groupSection = mapping({
  asn: asn.describe("Its AS; required. Our own AS makes the session iBGP."),
  group: text.describe("The group whose settings it inherits."),
  description: text.nullable().describe("Shown beside it in listings."),
  relation: oneOf("client", "customer", "peer", "provider", "route-server").describe(
    "What it is to us. A `client` uses us as its route server, and a `route-server` is ours. The others are ordinary eBGP with valley-free export.",
  ),
  passive: flag.describe("Only wait for it to connect."),
  port: integer(1, 0xffff).describe("The port that we connect to."),
  localAddress: scopedAddress.describe("The address that we connect from."),
  password: text.describe("The TCP MD5 key (RFC 2385), of up to 80 bytes."),
  passwordFile: path.describe("A file that holds the key instead."),
  ttlSecurity: hops.describe("GTSM (RFC 5082): how many hops away it may be; `true` is one."),
  families: list(family).describe("The families offered; both unless set. `[]` carries only certificates."),
  holdTime: holdTime.describe("The hold time that we offer, in seconds; 0 turns keepalives off."),
  connectRetry: integer(1, 0xffff).describe(
    "Seconds between attempts to connect. The first retries come sooner.",
  ),
  sendHoldTime: integer(0, 2_000_000).describe(
    "Close the session once it has read nothing for this many seconds (RFC 9687); 0 never does. Unless set, 480 or twice the hold time, whichever is more.",
  ),
  role: oneOf<boolean | "strict">(true, false, "strict").describe(
    "Announce our role (RFC 9234); `strict` demands one in return. On unless set, except with `sobgp`.",
  ),
  addPath: oneOf("none", "send", "receive", "both").describe("Several paths for a prefix (RFC 7911)."),
  extendedNextHop: flag.describe("IPv4 routes with IPv6 next hops (RFC 8950)."),
  extendedMessages: flag.describe("Messages of up to 65,535 octets (RFC 8654)."),
  gracefulRestart: flag.describe("Keep its routes while it restarts (RFC 4724)."),
  gracefulShutdown: flag.describe("Drain traffic from it before maintenance (RFC 8326)."),
  removeMed: flag.describe("Ignore the MED of its routes, and pass it on to nobody (RFC 4271 §5.1.4)."),
  shutdown: shutdown.describe("Keep the session down. A message is sent to the neighbour (RFC 9003)."),
  nextHop4: addressOf(4).describe(
    "Our IPv4 next hop, where we set our own. Unless set, the session's address.",
  ),
  nextHop6: addressOf(6).describe("The same for IPv6."),
  nextHop: nextHopRule.describe(
    "The next hops that it may use: its own address, that of any neighbour in its AS, or any. Unless set, `strict` for a client and `any` for the rest.",
  ),
  allowedPrefixes: list(parsed("prefix range", parsePrefixRange)).describe(
    "Refuse all other prefixes. `10.0.0.0/8` is exact; `10.0.0.0/8 ge 16 le 24` is a range.",
  ),
  allowedPrefixesFile: list(path).describe("More of them, from `bgpq4 -j`."),
  allowedOrigins: list(asn).describe("Refuse all other origins."),
  allowedOriginsFile: list(path).describe("More of them, from `bgpq4 -j -t`."),
  maxPrefixes: z
    .union([integer(1).transform((limit): PrefixLimit => ({ ipv4: limit, ipv6: limit })), prefixLimit])
    .describe("Close the session when it sends more prefixes than this in one family."),
  sobgp: z
    .union([flag.transform((on): ExchangeConfig | false => on && exchange.parse({})), exchange])
    .describe("Exchange certificates with it in SECURITY messages. Off unless set."),
}).partial();

export const neighborSection = mapping({
  address: scopedAddress.describe("Its address. A link-local one names its interface: `fe80::1%eth0`."),
  ...groupSection.shape,
});

export type TypedNeighbor = z.output<typeof neighborSection>;
