// PKCS#10 certification requests (RFC 2986 §4), well formed but held to no profile.
import type { DerReader } from "../der/reader.ts";
import { constructedTag, Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";
import {
  type Extension,
  type Extensions,
  encodeExtensions,
  NO_EXTENSIONS,
  readExtensions,
} from "./extensions.ts";
import { readName } from "./name.ts";
import { encodePublicKeyInfo, type PublicKey, publicKeyOf, readPublicKeyInfo } from "./public-key.ts";
import { decodeEnvelope, type SignedEnvelope, signEnvelope, type X509Signer } from "./signed-envelope.ts";

export const EXTENSION_REQUEST = "1.2.840.113549.1.9.14";

interface RequestBody extends PublicKey {
  readonly subjectName: Uint8Array;
  readonly extensions: Extensions;
  /** The OIDs of all its attributes, the extension request included. */
  readonly attributes: readonly string[];
}

export interface Pkcs10Request extends RequestBody, SignedEnvelope {}

export function decodePkcs10Request(bytes: Uint8Array): Pkcs10Request {
  return decodeEnvelope(bytes, "request", readBody);
}

function readBody(body: DerReader): RequestBody {
  if (body.uint32("request version") !== 0) body.fail("request version", "must be 0");
  const subjectName = readName(body, "subject");
  const key = readPublicKeyInfo(body);
  let extensions = NO_EXTENSIONS;
  const readAttribute = (parts: DerReader): string => {
    const oid = parts.oid("attribute");
    if (oid !== EXTENSION_REQUEST) parts.content(Tag.Set, "attribute values");
    else if (extensions.size > 0) parts.fail("extension request", "is repeated");
    else extensions = parts.inside(Tag.Set, "extension request", readExtensions);
    return oid;
  };
  const attributes = body.list(
    "attributes",
    (items) => items.sequence("attribute", readAttribute),
    constructedTag(0),
  );
  return { subjectName, ...key, extensions, attributes };
}

export function signPkcs10Request(
  subjectName: Uint8Array,
  extensions: readonly Extension[],
  signer: X509Signer,
): Uint8Array {
  const attribute = der.sequence(der.oid(EXTENSION_REQUEST), der.setOf([encodeExtensions(extensions)]));
  const publicKeyInfo = encodePublicKeyInfo(publicKeyOf(signer.privateKey));
  return signEnvelope(
    der.sequence(der.integer(0), subjectName, publicKeyInfo, der.tagged(constructedTag(0), attribute)),
    signer,
  );
}
