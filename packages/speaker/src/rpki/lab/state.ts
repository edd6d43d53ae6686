// All that a resource CA's folder remembers, its key aside. It is one file, so that a command takes
// effect whole or not at all.
import * as z from "zod";
import { parseVersioned, storedBytes } from "../../files/versioned-json.ts";

const HEADER = { format: "sobgp-rpki-ca", version: 1 } as const;

export const Layout = {
  state: "rpki-ca.json",
  key: "ca.key",
  request: "request.pem",
  anchor: "anchor.cer",
  tal: "anchor.tal",
  issued: "issued",
} as const;

const fileName = z.string().regex(/^[\w-]+\.[a-z]{3}$/);
const issuance = { serial: z.int().positive(), notAfter: z.int() };

const product = z.object({
  name: fileName,
  /** An `ee` is a lone end-entity certificate, which is handed over and not published. */
  kind: z.enum(["ca", "ee", "roa", "aspa", "boa"]),
  summary: z.string(),
  ...issuance,
  bytes: storedBytes,
});

const stateSchema = z.object({
  format: z.literal(HEADER.format),
  version: z.literal(HEADER.version),
  /** Our own, with where it is published. Absent until the parent has answered our request. */
  certificate: z.object({ bytes: storedBytes, uri: z.string() }).optional(),
  /** The last one used. It numbers manifests and CRLs too. */
  serial: z.int().nonnegative(),
  products: z.array(product),
  manifest: z.object(issuance).optional(),
  revoked: z.array(z.object({ ...issuance, at: z.int() })),
  /** Files that must leave the repository. Nothing else there is ever removed. */
  withdrawn: z.array(fileName),
});

export type ResourceCaState = z.output<typeof stateSchema>;
export type Product = z.output<typeof product>;

export function newState(): ResourceCaState {
  return { ...HEADER, serial: 0, products: [], revoked: [], withdrawn: [] };
}

export function formatState(state: ResourceCaState): string {
  return `${JSON.stringify(stateSchema.encode(state), undefined, 2)}\n`;
}

export function parseState(text: string, path: string): ResourceCaState {
  return parseVersioned(text, path, HEADER, stateSchema);
}
