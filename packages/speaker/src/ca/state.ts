// All that an AS's folder remembers, private keys aside. It is one file, so that a command takes
// effect whole or not at all; every other file in the folder is derived from it.
import { DecodeError, formatPrefix, parsePrefix, TextError } from "@sobgp/bgp-wire";
import { type CertificateKind, decodeCertificate, type SobgpCertificate } from "@sobgp/sobgp-certs";
import * as z from "zod";
import { parseVersioned } from "../files/versioned-json.ts";

const FORMAT = "sobgp-ca";
const VERSION = 1;

export type OfKind<K extends CertificateKind> = Extract<SobgpCertificate, { kind: K }>;

const fromBase64 = (text: string): Uint8Array => Buffer.from(text, "base64");
const toBase64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

/** A value that is stored as text. */
function stored<T>(read: (text: string) => T, write: (value: T) => string): z.ZodType<T, string> {
  return z.codec(z.string(), z.custom<T>(), {
    encode: write,
    decode: (text, context) => {
      try {
        return read(text);
      } catch (error) {
        if (!(error instanceof DecodeError || error instanceof TextError)) throw error;
        context.issues.push({ code: "custom", message: error.message, input: text });
        return z.NEVER;
      }
    },
  });
}

function certificate<K extends CertificateKind>(...kinds: K[]): z.ZodType<OfKind<K>, string> {
  const isWanted = (found: SobgpCertificate): found is OfKind<K> => kinds.some((kind) => kind === found.kind);
  return stored(
    (text) => {
      const found = decodeCertificate(fromBase64(text));
      if (isWanted(found)) return found;
      throw new TextError(found.kind, "does not belong here");
    },
    ({ bytes }) => toBase64(bytes),
  );
}

const keyId = z.string().regex(/^[0-9a-f]{40}$/);
const record = { revokedAt: z.int().optional(), replacedBy: z.uint32().optional() };

const stateSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  asn: z.uint32(),
  settings: z.strictObject({
    digest: z.enum(["sha1", "sha256"]),
    /** Where the `publish` folder is served. */
    url: z.string().optional(),
    /** The blocks for which speakers list this AS under `addressAuthorities`. */
    authority: z.array(stored(parsePrefix, formatPrefix)),
  }),
  /** `next` awaits its Entitycert; `retiring` no longer signs, but speakers may still rely on it. */
  keys: z.strictObject({ current: keyId, next: keyId.optional(), retiring: keyId.optional() }),
  /** The PKCS#10 request of the newest key. */
  request: stored<Uint8Array>(fromBase64, toBase64),
  firstSerial: z.uint32(),
  /** The last one used for each kind. */
  serials: z.record(z.enum(["entitycert", "authcert", "prefix-policycert", "as-policycert"]), z.uint32()),
  /** The Entitycerts of our own keys. */
  identities: z.array(certificate("entitycert")),
  /** The Entitycerts above ours, and of those who authorized us. */
  issuers: z.array(certificate("entitycert")),
  /** The Authcerts that name us. */
  holdings: z.array(certificate("authcert")),
  neighbors: z.strictObject({ transit: z.array(z.uint32()), nonTransit: z.array(z.uint32()) }),
  entitycerts: z.array(z.strictObject({ certificate: certificate("entitycert"), ...record })),
  authcerts: z.array(z.strictObject({ certificate: certificate("authcert"), ...record })),
  policies: z.array(z.strictObject({ certificate: certificate("prefix-policycert"), ...record })),
  asPolicy: certificate("as-policycert").optional(),
  /** What the retiring key had signed; published beside its replacement until the rollover ends. */
  overlap: z.array(certificate("entitycert", "prefix-policycert", "as-policycert")),
});

export type CaState = z.output<typeof stateSchema>;
export type CaSettings = CaState["settings"];

/** One certificate that we issued, and what became of it. */
export interface Issued<T> {
  certificate: T;
  revokedAt?: number;
  replacedBy?: number;
}

export function isCurrent(issued: Issued<unknown>): boolean {
  return issued.revokedAt === undefined && issued.replacedBy === undefined;
}

export function currentOf<T>(records: readonly Issued<T>[]): T[] {
  return records.filter(isCurrent).map((issued) => issued.certificate);
}

export function newState(
  start: Pick<CaState, "asn" | "settings" | "keys" | "request" | "firstSerial">,
): CaState {
  const used = start.firstSerial - 1;
  return {
    format: FORMAT,
    version: VERSION,
    ...start,
    serials: { entitycert: used, authcert: used, "prefix-policycert": used, "as-policycert": used },
    identities: [],
    issuers: [],
    holdings: [],
    neighbors: { transit: [], nonTransit: [] },
    entitycerts: [],
    authcerts: [],
    policies: [],
    overlap: [],
  };
}

export function formatState(state: CaState): string {
  return `${JSON.stringify(stateSchema.encode(state), undefined, 2)}\n`;
}

export function parseState(text: string, path: string): CaState {
  return parseVersioned(text, path, { format: FORMAT, version: VERSION }, stateSchema);
}
