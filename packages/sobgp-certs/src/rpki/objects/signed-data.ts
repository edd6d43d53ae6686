// The CMS wrapper of signed objects (RFC 6488 §2). A BOA's (draft-huston-sidr-bogons-01 §2.1) differs
// only in that it may leave out its certificate and carry unknown attributes.
import { createHash, type KeyObject, sign, verify } from "node:crypto";
import { DecodeError } from "@sobgp/bgp-wire";
import { type DerReader, decodeDer, hexOf } from "../../der/reader.ts";
import { constructedTag, primitiveTag, Tag } from "../../der/tag.ts";
import * as der from "../../der/writer.ts";
import { importPublicKey, keyIdentifier, publicKeyOf, RSA_ENCRYPTION } from "../../x509/public-key.ts";
import { type Algorithm, digestOf, readAlgorithm } from "../../x509/signed-envelope.ts";
import { decodeResourceCertificate, type ResourceCertificate } from "../certificates/certificate.ts";
import { blaming, demand, RuleError } from "../rules.ts";
import { wrapperAsDer } from "./ber.ts";
import { encodeAttributes, readAttributes, type SignedAttributes } from "./signed-attributes.ts";

const SIGNED_DATA = "1.2.840.113549.1.7.2";
export const SHA256 = "2.16.840.1.101.3.4.2.1";

export interface SignedData extends Signer {
  readonly contentType: string;
  readonly content: Uint8Array;
  readonly certificate: ResourceCertificate | undefined;
}

interface Signer {
  /** The key identifier of the EE certificate, in hex. */
  readonly sid: string;
  readonly attributes: SignedAttributes;
  readonly signature: Uint8Array;
}

/** Names a section of the template. The two documents number theirs alike. */
export type Citer = (section: string) => string;

export function citerFor(isBoa: boolean): Citer {
  return (section) => `${isBoa ? "draft-huston-sidr-bogons-01" : "RFC 6488"} §${section}`;
}

export function sha256(bytes: Uint8Array): Buffer {
  return createHash("sha256").update(bytes).digest();
}

export function decodeSignedData(bytes: Uint8Array, boaOid: string, asn1Depth?: number): SignedData {
  const decode = (input: Uint8Array): SignedData =>
    decodeDer(input, "CMS", (reader) =>
      reader.sequence("CMS", (parts) => {
        demand(parts.oid("CMS content type") === SIGNED_DATA, "it is not CMS signed data", "RFC 6488 §2");
        return parts.inside(constructedTag(0), "signed data", (inner) =>
          inner.sequence("signed data", (fields) => readSignedData(fields, boaOid)),
        );
      }),
    );
  try {
    return decode(bytes);
  } catch (error) {
    if (!(error instanceof DecodeError) || error instanceof RuleError) throw error;
    return decode(wrapperAsDer(bytes, asn1Depth));
  }
}

function readSignedData(fields: DerReader, boaOid: string): SignedData {
  const version = fields.integer("signed data version");
  const digests = fields.list(
    "digest algorithms",
    (items) => readAlgorithm(items, "digest algorithm"),
    Tag.Set,
  );
  const [contentType, content] = fields.sequence("content", (parts) => [
    parts.oid("content type"),
    parts.inside(constructedTag(0), "content", (inner) => inner.content(Tag.OctetString, "content")),
  ]);
  const isBoa = contentType === boaOid;
  const cite = citerFor(isBoa);
  demand(version === 3n, "the version of the signed data is not 3", cite("2.1.1"));
  demand(
    digests.length === 1 && isSha256(digests[0]),
    "the one digest algorithm must be SHA-256",
    cite("2.1.2"),
  );
  const readWhole = (items: DerReader): Uint8Array =>
    items.capture(() => items.content(Tag.Sequence, "certificate"))[1];
  const enclosed =
    fields.next === constructedTag(0) ? fields.list("certificates", readWhole, constructedTag(0)) : undefined;
  demand(
    enclosed ? enclosed.length === 1 : isBoa,
    "it must enclose its EE certificate, and no other",
    cite("2.1.4"),
  );
  demand(fields.next !== constructedTag(1), "it encloses CRLs", cite("2.1.5"));
  const signers = fields.list(
    "signers",
    (items) => items.sequence("signer", (parts) => readSigner(parts, isBoa)),
    Tag.Set,
  );
  demand(signers.length === 1, `it has ${signers.length} signers, not one`, cite("2.1"));
  const certificate = enclosed && blaming("EE certificate", () => decodeResourceCertificate(enclosed[0]));
  return { contentType, content, certificate, ...signers[0] };
}

function readSigner(parts: DerReader, isBoa: boolean): Signer {
  const cite = citerFor(isBoa);
  demand(parts.integer("signer version") === 3n, "the version of the signer is not 3", cite("2.1.6.1"));
  demand(parts.next === primitiveTag(0), "the signer is not named by a key identifier", cite("2.1.6.2"));
  const sid = hexOf(parts.content(primitiveTag(0), "signer"));
  demand(
    isSha256(readAlgorithm(parts, "digest algorithm")),
    "the signer's digest is not SHA-256",
    cite("2.1.6.3"),
  );
  const attributes = readAttributes(parts, isBoa, cite("2.1.6.4"));
  // RFC 7935 §2 has verifiers take either name for the algorithm.
  const algorithm = readAlgorithm(parts, "signature algorithm");
  const isRsa =
    (algorithm.oid === RSA_ENCRYPTION && algorithm.parameters !== "other") ||
    digestOf(algorithm) === "sha256";
  demand(isRsa, `it is signed with the algorithm ${algorithm.oid}`, cite("2.1.6.5"));
  const signature = parts.content(Tag.OctetString, "signature");
  demand(parts.next !== constructedTag(1), "it has unsigned attributes", cite("2.1.6.7"));
  return { sid, attributes, signature };
}

function isSha256({ oid, parameters }: Algorithm): boolean {
  return oid === SHA256 && parameters !== "other";
}

/** The certificate must have passed the profile, so that its key is fit to use. */
export function checkSignature(signed: SignedData, certificate: ResourceCertificate, cite: Citer): void {
  const { attributes } = signed;
  demand(signed.sid === certificate.ski, "the signer is not the key of the EE certificate", cite("2.1.6.2"));
  demand(
    attributes.contentType === signed.contentType,
    "the content type is not the one signed",
    cite("2.1.6.4.1"),
  );
  demand(
    sha256(signed.content).equals(attributes.digest),
    "the content is not what was signed",
    cite("2.1.6.4.2"),
  );
  const isSigned = verify("sha256", attributes.signedBytes, importPublicKey(certificate), signed.signature);
  demand(isSigned, "the signature does not verify under the EE certificate's key", cite("3"));
}

export interface Content {
  readonly contentType: string;
  readonly content: Uint8Array;
}

export function signContent(
  { contentType, content }: Content,
  certificate: Uint8Array,
  key: KeyObject,
  now: number,
): Uint8Array {
  const digest = der.sequence(der.oid(SHA256));
  const attributes = encodeAttributes(contentType, sha256(content), now);
  const signer = der.sequence(
    der.integer(3),
    der.tagged(primitiveTag(0), keyIdentifier(publicKeyOf(key))),
    digest,
    der.setOf(attributes, constructedTag(0)),
    der.sequence(der.oid(RSA_ENCRYPTION), der.NULL),
    der.octetString(sign("sha256", der.setOf(attributes), key)),
  );
  const signedData = der.sequence(
    der.integer(3),
    der.setOf([digest]),
    der.sequence(der.oid(contentType), der.tagged(constructedTag(0), der.octetString(content))),
    der.tagged(constructedTag(0), certificate),
    der.setOf([signer]),
  );
  return der.sequence(der.oid(SIGNED_DATA), der.tagged(constructedTag(0), signedData));
}
