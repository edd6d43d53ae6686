// The routes that we originate, and what communities do.
import {
  type Address,
  type Family,
  parseAddress,
  parseCommunity,
  parseLargeCommunity,
  TextError,
} from "@sobgp/bgp-wire";
import * as z from "zod";
import {
  address,
  asn,
  flag,
  integer,
  list,
  mapping,
  oneOf,
  parsed,
  prefix,
} from "../../input/yaml/values.ts";

export function addressOf(family: Family): z.ZodType<Address> {
  return parsed(`IPv${family} address`, (text) => {
    const result = parseAddress(text.trim());
    if (result.family !== family) throw new TextError(text, `is not an IPv${family} address`);
    return result;
  });
}

const routeMapping = mapping({
  prefix: prefix.describe("The prefix."),
  communities: list(parsed("community", parseCommunity))
    .prefault([])
    .describe("Such as `64500:100`, `no-export` or `blackhole`."),
  largeCommunities: list(parsed("large community", parseLargeCommunity))
    .prefault([])
    .describe("Such as `64500:1:2`."),
  med: integer(0).optional().describe("MULTI_EXIT_DISC."),
  nextHop: address.optional().describe("In place of our own address."),
  asPath: list(asn).prefault([]).describe("ASes to the right of ours, with which a lab AS can forge a path."),
});

export type AnnouncedRoute = Readonly<z.output<typeof routeMapping>>;

export const announceSection = list(
  z.union([
    prefix.transform(
      (each): AnnouncedRoute => ({ prefix: each, communities: [], largeCommunities: [], asPath: [] }),
    ),
    routeMapping,
  ]),
);

export const communitiesSection = mapping({
  control: flag.prefault(true).describe("Obey the communities with which clients steer their routes."),
  tags: flag.prefault(true).describe("Add the outcome of each validation as a large community."),
  wellKnown: oneOf("honor", "pass")
    .prefault("honor")
    .describe("Obey NO_EXPORT and NO_ADVERTISE from a client, or pass them on to the other clients."),
});

const blackholeMapping = mapping({
  nextHop4: addressOf(4)
    .optional()
    .describe("The next hop that drops traffic. Without it, the route keeps its own."),
  nextHop6: addressOf(6).optional().describe("The same for IPv6."),
  noExport: flag.prefault(true).describe("Add NO_EXPORT to blackholes."),
});

export type BlackholeConfig = Readonly<z.output<typeof blackholeMapping>>;

export const blackholeSection = z.union([flag, blackholeMapping]);

export function resolveBlackhole(typed: z.output<typeof blackholeSection>): BlackholeConfig | undefined {
  if (typeof typed !== "boolean") return typed;
  return typed ? blackholeMapping.parse({}) : undefined;
}
