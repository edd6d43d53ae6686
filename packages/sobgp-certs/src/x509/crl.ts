// Certificate revocation lists (RFC 5280 §5.1), well formed but held to no profile.
import type { DerReader } from "../der/reader.ts";
import { constructedTag, Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";
import { DateReader } from "./dates.ts";
import {
  type Extension,
  ExtensionId,
  type Extensions,
  encodeExtensions,
  NO_EXTENSIONS,
  readExtensions,
} from "./extensions.ts";
import { readName } from "./name.ts";
import {
  type Algorithm,
  decodeEnvelope,
  encodeSignatureAlgorithm,
  readAlgorithm,
  type SignedEnvelope,
  signEnvelope,
  type X509Signer,
} from "./signed-envelope.ts";

export interface Revocation {
  readonly serial: bigint;
  readonly at: number;
}

interface CrlEntry extends Revocation {
  readonly extensions: Extensions;
}

interface CrlBody {
  /** 2 for a v2 CRL. */
  readonly version: number;
  readonly signedAlgorithm: Algorithm;
  readonly issuerName: Uint8Array;
  readonly thisUpdate: number;
  readonly nextUpdate: number | undefined;
  readonly entries: readonly CrlEntry[];
  /** Whether a list of no entries is written, rather than left out. */
  readonly hasEmptyList: boolean;
  readonly hasCanonicalTimes: boolean;
  readonly extensions: Extensions;
}

export interface X509Crl extends CrlBody, SignedEnvelope {}

export function decodeX509Crl(bytes: Uint8Array): X509Crl {
  return decodeEnvelope(bytes, "CRL", readBody);
}

function readBody(body: DerReader): CrlBody {
  const dates = new DateReader();
  const hasTime = (): boolean => body.next === Tag.UtcTime || body.next === Tag.GeneralizedTime;
  const readEntry = (items: DerReader): CrlEntry =>
    items.sequence("CRL entry", (parts) => ({
      serial: parts.integer("revoked serial number"),
      at: dates.read(parts, "revocation date"),
      extensions: parts.next === undefined ? NO_EXTENSIONS : readExtensions(parts),
    }));
  const head = {
    version: 1 + (body.next === Tag.Integer ? body.uint32("version") : 0),
    signedAlgorithm: readAlgorithm(body, "signature algorithm"),
    issuerName: readName(body, "issuer"),
    thisUpdate: dates.read(body, "thisUpdate"),
    nextUpdate: hasTime() ? dates.read(body, "nextUpdate") : undefined,
  };
  const entries = body.next === Tag.Sequence ? body.list("revoked certificates", readEntry) : undefined;
  return Object.assign(head, {
    entries: entries ?? [],
    hasEmptyList: entries?.length === 0,
    hasCanonicalTimes: dates.areCanonical,
    extensions: body.optional(constructedTag(0), "extensions", readExtensions) ?? NO_EXTENSIONS,
  });
}

export interface X509CrlFields {
  readonly issuerName: Uint8Array;
  readonly number: number | bigint;
  readonly thisUpdate: number;
  readonly nextUpdate: number;
  readonly revoked: readonly Revocation[];
  /** Those besides the CRL number. */
  readonly extensions: readonly Extension[];
}

export function signX509Crl(fields: X509CrlFields, signer: X509Signer): Uint8Array {
  const entries = fields.revoked.map(({ serial, at }) => der.sequence(der.integer(serial), der.time(at)));
  const number = { oid: ExtensionId.crlNumber, critical: false, value: der.integer(fields.number) };
  const body = der.sequence(
    der.integer(1),
    encodeSignatureAlgorithm(signer.digest),
    fields.issuerName,
    der.time(fields.thisUpdate),
    der.time(fields.nextUpdate),
    entries.length === 0 ? undefined : der.list(entries),
    der.tagged(constructedTag(0), encodeExtensions([...fields.extensions, number])),
  );
  return signEnvelope(body, signer);
}
