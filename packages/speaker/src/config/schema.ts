// The configuration as it is typed. docs/configuration.md and the JSON Schema are made from this.
import { parseAddress, TextError } from "@sobgp/bgp-wire";
import * as z from "zod";
import { asn, flag, list, mapping, oneOf, parsed, path } from "../input/yaml/values.ts";
import { bgpEndpoint, hostPort } from "./endpoint.ts";
import { filtersSection } from "./sections/filters.ts";
import { limitsSection } from "./sections/limits.ts";
import { groupSection, neighborSection } from "./sections/neighbor.ts";
import { announceSection, blackholeSection, communitiesSection } from "./sections/routes.ts";
import { rpkiSection } from "./sections/rpki.ts";
import { sobgpSection } from "./sections/sobgp.ts";

const routerId = parsed("IPv4 address", (text) => {
  const { family, w0 } = parseAddress(text.trim());
  if (family !== 4 || w0 === 0) throw new TextError(text, "is not an IPv4 address other than 0.0.0.0");
  return w0 >>> 0;
});

const httpSection = mapping({
  listen: hostPort.describe("Where to serve. There is no login, so keep it on loopback or behind a proxy."),
});

const logSection = mapping({
  level: oneOf("trace", "debug", "info", "warn", "error", "fatal", "silent")
    .prefault("info")
    .describe("The least that is logged."),
});

export const configSchema = mapping({
  asn: asn.describe("Our AS."),
  routerId: routerId.describe("Our BGP Identifier."),
  listen: list(bgpEndpoint)
    .prefault(["0.0.0.0:179", "[::]:179"])
    .describe("Where to accept sessions. With `[]` we only connect."),
  stateDir: path
    .prefault("state")
    .describe("Holds the certificate store and the control socket; made if missing."),
  neighbors: list(neighborSection).prefault([]).describe("The BGP neighbours."),
  groups: z
    .record(z.string(), groupSection)
    .prefault({})
    .describe("Named sets of neighbour settings: any key of a neighbour but `address`."),
  announce: announceSection.prefault([]).describe("Routes of our own. They are not validated."),
  filters: filtersSection.prefault("none").describe("The static filters."),
  asSet: oneOf("reject", "accept")
    .prefault("reject")
    .describe("What happens to a path with an AS_SET (RFC 9774)."),
  communities: communitiesSection.prefault({}).describe("What communities do."),
  blackhole: blackholeSection
    .optional()
    .describe("Honour BLACKHOLE (RFC 7999). Unless set, on with the `ixp` filters and otherwise off."),
  gracefulShutdown: flag.prefault(false).describe("Mark all that we send with GRACEFUL_SHUTDOWN (RFC 8326)."),
  sobgp: sobgpSection.optional().describe("Validation by soBGP certificates."),
  rpki: rpkiSection.optional().describe("Validation by ROAs, ASPAs and BOAs."),
  http: httpSection.optional().describe("The read-only looking glass, JSON API and metrics."),
  log: logSection.prefault({}).describe("Logging."),
  limits: limitsSection.prefault({}).describe("Bounds on what files and neighbours may cost."),
});

export type TypedConfig = z.output<typeof configSchema>;
