import { DEFAULT_ASN1_DEPTH, DEFAULT_STORE_LIMITS } from "@sobgp/sobgp-certs";
import type { z } from "zod";
import { DEFAULT_FILE_BYTES } from "../../input/read-file.ts";
import { DEFAULT_STREAM_BYTES } from "../../input/read-stream.ts";
import { formatSize } from "../../input/size.ts";
import { integer, mapping, size } from "../../input/yaml/values.ts";

const KB = 1024;
const MB = 1024 * KB;

function count(value: number, description: string): z.ZodPrefault<z.ZodType<number>> {
  return integer(1).prefault(value).describe(description);
}

function bytes(value: number, description: string): z.ZodPrefault<z.ZodType<number>> {
  return size.prefault(formatSize(value)).describe(description);
}

export const limitsSection = mapping({
  fileBytes: bytes(DEFAULT_FILE_BYTES, "A file that is read whole, before and after unzipping."),
  routeFileBytes: bytes(
    DEFAULT_STREAM_BYTES,
    "An MRT file or route list given to `verify`, before and after unzipping.",
  ),

  unconfiguredConnections: count(64, "Connections being refused or identified at once. More are dropped."),
  sessionFlaps: count(
    5,
    "Sessions in a row that end within five minutes. Past it, the next must wait 1 s, doubling up to 120 s.",
  ),
  logLinesPerMinute: count(60, "Log lines about one neighbour's messages, and again about its sessions."),

  routesPerNeighbor: count(5_000_000, "Routes held from one neighbour, refused ones included."),
  pathsPerPrefix: count(256, "Paths for one prefix from one ADD-PATH neighbour."),
  attributeBytesPerNeighbor: bytes(512 * MB, "Path attributes held for one neighbour."),

  certificateBytes: bytes(65_535, "One soBGP certificate."),
  keyBits: count(DEFAULT_STORE_LIMITS.keyBits, "The RSA key in an Entitycert."),
  delegationDepth: count(
    DEFAULT_STORE_LIMITS.delegationDepth,
    "Authcerts in a chain, each passing on a block from the one before. For Entitycerts, see `sobgp.maxDepth`.",
  ),
  pendingPerNeighbor: count(
    DEFAULT_STORE_LIMITS.pendingPerNeighbor,
    "Certificates from one neighbour that no valid key has signed. Past it, its oldest go.",
  ),
  pendingSeconds: count(
    DEFAULT_STORE_LIMITS.pendingSeconds,
    "How long a certificate from a neighbour is kept while it is of no use.",
  ),
  certificatesPerSigner: count(
    DEFAULT_STORE_LIMITS.certificatesPerSigner,
    "Certificates from neighbours that one AS has signed, ASPolicycerts aside. Anchors and address authorities have no limit.",
  ),
  signatureChecksPerSecond: count(
    500,
    "Certificates from one neighbour that add nothing to the valid ones. Past it, that neighbour is read more slowly.",
  ),
  requestAnswersPerSecond: count(2000, "Certificates sent in answer to one neighbour's Requests."),
  fetchBytes: bytes(256 * KB, "One download from a URL in a certificate."),
  fetchSeconds: count(10, "The time that one such download may take."),
  fetchesPerMinute: count(60, "Such downloads, in all."),

  vrpsPerSource: count(4_000_000, "VRPs from one file or RTR cache."),
  vrpFileBytes: bytes(500 * MB, "One VRP file, before and after unzipping."),
  rpkiDepth: count(32, "CA certificates below an RPKI trust anchor."),
  asn1Depth: integer(1, 100)
    .prefault(DEFAULT_ASN1_DEPTH)
    .describe(
      "Nesting in the BER wrapper of a signed object in an RPKI repository. All other ASN.1 is read to a fixed shape.",
    ),
  rpkiObjectBytes: bytes(8 * MB, "One file in an RPKI repository."),
  rtrClients: count(64, "Routers connected to our RTR server."),

  httpConnections: count(256, "Open HTTP connections. One address may have half; more are dropped."),
  httpRequestsPerSecond: count(50, "HTTP requests from one address, in bursts of up to five seconds' worth."),
  httpSearches: count(16, "HTTP searches under way at once. One address may have half."),
  httpTimePercent: integer(1, 100)
    .prefault(25)
    .describe("The share of the time that HTTP searches may take, and again all other requests."),
  httpIdleSeconds: integer(1, 86_400)
    .prefault(20)
    .describe("How long an HTTP client may take to send its request, or go without reading."),
  httpAnswerSeconds: integer(1, 86_400)
    .prefault(600)
    .describe("The time that one HTTP answer may take in all."),
});

export type Limits = Readonly<z.output<typeof limitsSection>>;
