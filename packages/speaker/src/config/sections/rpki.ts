import { TextError } from "@sobgp/bgp-wire";
import type { z } from "zod";
import { parseOid } from "../../input/numbers.ts";
import { integer, list, mapping, oneOf, parsed, path } from "../../input/yaml/values.ts";
import { hostPort } from "../endpoint.ts";

const action = oneOf("reject", "accept").prefault("reject");

const rsyncHost = parsed("host", (text) => {
  if (/^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(text)) return text.toLowerCase();
  throw new TextError(text, "is not a host such as rpki.example.net or rpki.example.net:873");
});

const oid = parsed("OID", parseOid);

export const rpkiSection = mapping({
  trustAnchors: list(path)
    .prefault([])
    .describe("Anchor certificates, or TALs whose rsync URI is found in the repository."),
  repository: path.optional().describe("A folder in which `HOST/PATH` mirrors `rsync://HOST/PATH`."),
  profile: oneOf("rfc6487", "draft")
    .prefault("rfc6487")
    .describe("The certificate profile: today's, or that of draft-ietf-sidr-res-certs-08."),
  rescan: integer(1, 86_400).prefault(600).describe("Seconds between scans of the repository."),
  rsyncHosts: list(rsyncHost).prefault([]).describe("Hosts from which `rsync` refreshes the repository."),
  boaOid: oid
    .prefault("1.3.6.1.4.1.32473.1.1")
    .describe("The content type of a BOA; none was ever assigned."),
  vrpFiles: list(path).prefault([]).describe("JSON exports of rpki-client or Routinator."),
  rtr: list(hostPort).prefault([]).describe("RTR caches. The data of all of them is used together."),
  startupWait: integer(0, 3600)
    .prefault(30)
    .describe("Seconds to wait for the caches at start before routes go out without their data."),
  rtrServer: hostPort.optional().describe("Serve the validated VRPs to routers, over RTR, here."),
  invalid: action.describe("What happens to a route that ROAs make invalid. `accept` only marks it."),
  aspaInvalid: action.describe("The same, for a path that ASPAs make invalid."),
  bogons: action.describe("The same, for a route that a BOA names."),
});

export type RpkiConfig = Readonly<z.output<typeof rpkiSection>>;
