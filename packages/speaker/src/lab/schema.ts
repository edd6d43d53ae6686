// The lab description as it is typed; docs/lab-file.md is its reference.
import * as z from "zod";
import { configSchema } from "../config/schema.ts";
import { groupSection } from "../config/sections/neighbor.ts";
import { announceSection } from "../config/sections/routes.ts";
import { asn, flag, integer, list, mapping, oneOf, parsed, prefix, text } from "../input/yaml/values.ts";
import { parseBogons, parseRoaPrefix } from "../rpki/payload-text.ts";
import { SOBGP_PROGRAM, STOCK_ROUTERS } from "./routers/stock.ts";

/** Checked by the configuration's own schema, but kept as typed, to be copied into a configuration. */
function verbatim<T>(title: string, schema: z.ZodType): z.ZodType<T> {
  return z
    .custom<T>()
    .check(({ value, issues }) => {
      const faults = schema.safeParse(value, { reportInput: true }).error?.issues ?? [];
      // A finished issue has all that a raw one has.
      issues.push(...(faults as z.core.$ZodRawIssue[]));
    })
    .meta({ title });
}

export type Settings = Readonly<Record<string, unknown>>;

const speakerSettings = verbatim<Settings>(
  "[configuration](configuration.md)",
  mapping(configSchema.omit({ asn: true }).shape).partial(),
).prefault({});

const blockMapping = mapping({
  prefix: prefix.describe("The block."),
  announce: flag.prefault(true).describe("Whether the holder announces it."),
  maxLength: integer(0, 128).optional().describe("Longer prefixes are refused."),
  secondHopCheck: flag.prefault(false).describe("The AS next to the holder must be one of its neighbours."),
  pathCheck: flag.prefault(false).describe("Every link of the path must exist, and none may leak."),
  mustInclude: list(text).prefault([]).describe("ASes, by name or number, that every path must hold."),
  orInclude: list(text).prefault([]).describe("ASes of which every path must hold one."),
});

const block = z.preprocess((value) => (typeof value === "object" ? value : { prefix: value }), blockMapping);

const linesSection = mapping({
  router: list(text).prefault([]).describe("Among its general settings."),
  session: list(text).prefault([]).describe("For each session. FRR's get `neighbor ADDRESS` in front."),
  family: list(text).prefault([]).describe("The same, for the address family of each session."),
});

const imagesSection = mapping({
  sobgp: text.prefault(SOBGP_PROGRAM.image).describe("Also the switch of an exchange."),
  bird: text.prefault(STOCK_ROUTERS.bird.image).describe("BIRD 2."),
  frr: text.prefault(STOCK_ROUTERS.frr.image).describe("FRRouting."),
  gobgp: text.prefault(STOCK_ROUTERS.gobgp.image).describe("GoBGP 3, with a shell and `ip`."),
  openbgpd: text.prefault(STOCK_ROUTERS.openbgpd.image).describe("OpenBGPD."),
});

const bogon = parsed("prefix, AS or range", (value) => {
  parseBogons([value]);
  return value;
});

const asSection = mapping({
  asn: asn.describe("Its number."),
  blocks: list(block).prefault([]).describe("The blocks that it holds: prefixes, or mappings with a policy."),
  announce: verbatim<unknown>("[routes](configuration.md#announce)", announceSection)
    .optional()
    .describe(
      "Routes that it announces besides its blocks, as `announce` in a configuration. A hijack goes here.",
    ),
  router: oneOf("sobgp", "bird", "frr", "gobgp", "openbgpd", "none")
    .optional()
    .describe("What runs it: `sobgp` if it has a link, unless set."),
  certified: flag
    .prefault(true)
    .describe("With `false` it takes no part in soBGP: no key, and its blocks are unverified."),
  publishAt: text
    .optional()
    .describe("The speaker that loads its certificates: its own, or else the first in the file."),
  transit: list(asn).prefault([]).describe("ASes to list as transit besides those of its links."),
  nonTransit: list(asn).prefault([]).describe("The same for non-transit."),
  roas: list(parsed("prefix", parseRoaPrefix))
    .prefault([])
    .describe("A ROA for each, from a resource CA of its own. `10.1.0.0/16-20` sets the maximum length."),
  config: speakerSettings.describe("Merged into its speaker's configuration."),
  rtr: text
    .optional()
    .describe("For BIRD: the neighbouring speaker whose VRPs it takes over RTR, to refuse invalid routes."),
  lines: linesSection.prefault({}).describe("For a stock router: more configuration, in its own language."),
});

const linkSection = mapping({
  provider: text.optional().describe("The provider of `customers`."),
  customers: list(text).prefault([]).describe("Each gets a session with the provider."),
  peers: list(text).prefault([]).describe("Each gets a session with each of the others."),
  routeServer: text.optional().describe("The route server of `clients`."),
  clients: list(text)
    .prefault([])
    .describe("Each gets a session with the route server, and lists the others as non-transit."),
  session: verbatim<Settings>("[neighbour settings](configuration.md#neighbors)", groupSection)
    .prefault({})
    .describe("Neighbour settings for both ends. A stock router heeds only `password` and `ttlSecurity`."),
  md5: flag.prefault(false).describe("Sign each session with a TCP MD5 key that is made for it."),
});

export const labSchema = mapping({
  registry: text.describe("The AS that is trust anchor and address authority, and certifies the others."),
  ases: z.record(z.string(), asSection).describe("The ASes, by a name of letters, digits and hyphens."),
  links: list(linkSection).prefault([]).describe("Who is connected to whom."),
  digest: oneOf("sha1", "sha256").prefault("sha1").describe("What every AS signs with."),
  bogons: list(bogon).prefault([]).describe("What the registry names in a BOA."),
  network: oneOf("loopback", "containerlab")
    .optional()
    .describe("Where the routers meet: `containerlab` if any is a stock router, unless set."),
  images: imagesSection.prefault({}).describe("The container images."),
  port: integer(1, 0xffff).prefault(1790).describe("The port on which speakers listen on loopback."),
  config: speakerSettings.describe("Merged into every speaker's configuration."),
});

export type TypedLab = z.output<typeof labSchema>;
