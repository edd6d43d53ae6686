// X.509 certificates (RFC 5280 §4.1), well formed but held to no profile.
import type { DerReader } from "../der/reader.ts";
import { constructedTag, primitiveTag } from "../der/tag.ts";
import * as der from "../der/writer.ts";
import { DateReader } from "./dates.ts";
import {
  type Extension,
  type Extensions,
  encodeExtensions,
  NO_EXTENSIONS,
  readExtensions,
} from "./extensions.ts";
import { readName } from "./name.ts";
import { encodePublicKeyInfo, type KeyOptions, type PublicKey, readPublicKeyInfo } from "./public-key.ts";
import {
  type Algorithm,
  decodeEnvelope,
  encodeSignatureAlgorithm,
  readAlgorithm,
  type SignedEnvelope,
  signEnvelope,
  type X509Signer,
} from "./signed-envelope.ts";

interface CertificateFields {
  readonly serial: bigint;
  readonly issuerName: Uint8Array;
  readonly subjectName: Uint8Array;
  readonly notBefore: number;
  readonly notAfter: number;
  readonly publicKey: Uint8Array;
}

interface CertificateBody extends CertificateFields, PublicKey {
  /** 3 for X.509 v3. */
  readonly version: number;
  readonly signedAlgorithm: Algorithm;
  readonly hasCanonicalTimes: boolean;
  readonly hasUniqueIds: boolean;
  readonly extensions: Extensions;
}

export interface X509Certificate extends CertificateBody, SignedEnvelope {}

export function decodeX509Certificate(
  bytes: Uint8Array,
  options?: Pick<KeyOptions, "routerKeys">,
): X509Certificate {
  return decodeEnvelope(bytes, "certificate", (body) => readBody(body, options));
}

function readBody(body: DerReader, options?: KeyOptions): CertificateBody {
  const version = 1 + (body.optional(constructedTag(0), "version", (inner) => inner.uint32("version")) ?? 0);
  const serial = body.integer("serial number");
  const signedAlgorithm = readAlgorithm(body, "signature algorithm");
  const issuerName = readName(body, "issuer");
  const dates = new DateReader();
  const [notBefore, notAfter] = body.sequence("validity", (parts) => [
    dates.read(parts, "notBefore"),
    dates.read(parts, "notAfter"),
  ]);
  const subjectName = readName(body, "subject");
  const { publicKey, keyBits, exponent } = readPublicKeyInfo(body, options);
  let hasUniqueIds = false;
  for (const tag of [primitiveTag(1), primitiveTag(2)]) {
    if (body.next !== tag) continue;
    body.bitString("unique identifier", tag);
    hasUniqueIds = true;
  }
  const extensions = body.optional(constructedTag(3), "extensions", readExtensions) ?? NO_EXTENSIONS;
  if (extensions.size > 0 && version !== 3)
    body.fail("version", `a version ${version} certificate has no extensions`);
  return {
    version,
    serial,
    signedAlgorithm,
    issuerName,
    notBefore,
    notAfter,
    subjectName,
    publicKey,
    keyBits,
    exponent,
    hasCanonicalTimes: dates.areCanonical,
    hasUniqueIds,
    extensions,
  };
}

export function signX509Certificate(
  fields: CertificateFields & { readonly extensions: readonly Extension[] },
  signer: X509Signer,
): Uint8Array {
  const body = der.sequence(
    der.tagged(constructedTag(0), der.integer(2)),
    der.integer(fields.serial),
    encodeSignatureAlgorithm(signer.digest),
    fields.issuerName,
    der.sequence(der.time(fields.notBefore), der.time(fields.notAfter)),
    fields.subjectName,
    encodePublicKeyInfo(fields.publicKey),
    der.tagged(constructedTag(3), encodeExtensions(fields.extensions)),
  );
  return signEnvelope(body, signer);
}
