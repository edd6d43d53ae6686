import { type Prefix, TextError } from "@sobgp/bgp-wire";
import * as z from "zod";
import { asn, flag, integer, list, mapping, oneOf, parsed, path, prefix } from "../../input/yaml/values.ts";
import { hostPort } from "../endpoint.ts";

export interface AddressAuthority {
  readonly asn: number;
  /** Undefined for all address space. */
  readonly prefixes?: readonly Prefix[];
}

const addressAuthority = z.union([
  asn.transform((number): AddressAuthority => ({ asn: number })),
  mapping({
    asn: asn.describe("The authority."),
    prefixes: list(prefix).optional().describe("The blocks that it holds. Without this, all of them."),
  }),
]);

const urlPrefix = parsed("URL", (text) => {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href;
  throw new TextError(text, "is not an http or https URL");
});

export const sobgpSection = mapping({
  trustAnchors: list(path).prefault([]).describe("Files with the Entitycerts that are trusted outright."),
  addressAuthorities: list(addressAuthority)
    .prefault([])
    .describe("ASes that hold address space without an Authcert, such as registries."),
  certificates: list(path).prefault([]).describe("Certificate files, or folders of them."),
  unverified: oneOf("accept", "reject")
    .prefault("accept")
    .describe("What happens to a route that no Authcert covers."),
  invalid: oneOf("reject", "accept")
    .prefault("reject")
    .describe("What happens to an invalid route. `accept` only marks it, for a trial period."),
  preference: flag
    .prefault(true)
    .describe("Whether the security preference comes first in choosing the best route. Also `on` or `off`."),
  maxDepth: integer(0, 32).prefault(4).describe("How many Entitycerts may lie below an anchor in one chain."),
  allowSha1: flag.prefault(true).describe("Whether SHA-1 signatures, which the draft prescribes, count."),
  fetch: list(urlPrefix)
    .prefault([])
    .describe("URLs in certificates are followed only if they start with one of these."),
  expiryWarningDays: integer(0, 3650).prefault(30).describe("Warn this long before an Entitycert expires."),
  rtrServer: hostPort.optional().describe("Serve the authorisations to routers as VRPs, over RTR, here."),
});

export type SobgpConfig = Readonly<z.output<typeof sobgpSection>>;
