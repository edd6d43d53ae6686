// Certificate requests, in PKCS#10 or CRMF (draft-ietf-sidr-res-certs-08 §5).
import { verify } from "node:crypto";
import { DerReader, decodeDer } from "../../der/reader.ts";
import { constructedTag, primitiveTag, Tag } from "../../der/tag.ts";
import {
  basicConstraintsOf,
  ExtensionId,
  type Extensions,
  KeyUsage,
  keyUsageOf,
  NO_EXTENSIONS,
  readExtensions,
} from "../../x509/extensions.ts";
import { x509KindOf } from "../../x509/kind.ts";
import { readName } from "../../x509/name.ts";
import { importPublicKey, type PublicKey, readPublicKeyInfo } from "../../x509/public-key.ts";
import { decodePkcs10Request, EXTENSION_REQUEST } from "../../x509/request.ts";
import { digestOf, readAlgorithm, type SignedEnvelope } from "../../x509/signed-envelope.ts";
import { demand } from "../rules.ts";
import { type Access, accessOf, rsyncUriFor } from "./pointers.ts";
import { checkDigest, checkKey } from "./shared-fields.ts";

const section = (number: string): string => `draft-ietf-sidr-res-certs-08 §${number}`;
const REQUESTABLE: readonly string[] = [
  ExtensionId.basicConstraints,
  ExtensionId.keyUsage,
  ExtensionId.subjectInfoAccess,
];
const AUTHENTICATOR_CONTROL = "1.3.6.1.5.5.7.5.1.2";

/** The issuer chooses all else, the subject's name included. */
export interface ResourceRequest extends PublicKey {
  readonly kind: "request";
  readonly format: "pkcs10" | "crmf";
  readonly role: "ca" | "ee";
  readonly subjectAccess: readonly Access[];
}

type Proof = Omit<SignedEnvelope, "bytes">;
type Template = PublicKey & { readonly extensions: Extensions };

/** A CertReqMessages begins with three SEQUENCEs and then the request's number, and has nothing signed around it. */
export function isCrmf(bytes: Uint8Array): boolean {
  if (bytes[1] === 0x80) return false;
  let reader = new DerReader(bytes);
  for (let depth = 0; depth < 3 && reader.next === Tag.Sequence; depth++) {
    reader = new DerReader(reader.content(Tag.Sequence, "DER object"));
    if (depth === 2) return reader.next === Tag.Integer;
  }
  return false;
}

/** Returns only a request that follows the profile and proves possession of its key. */
export function readResourceRequest(bytes: Uint8Array): ResourceRequest {
  const format = isCrmf(bytes) ? "crmf" : "pkcs10";
  demand(
    format === "crmf" || x509KindOf(bytes) === "request",
    "it is neither PKCS#10 nor CRMF",
    section("5"),
  );
  const request = format === "crmf" ? decodeCrmf(bytes) : decodePkcs10(bytes);
  const { publicKey, keyBits, exponent, extensions } = request;
  checkKey(request, "draft");
  checkDigest(request, "draft");
  const isProven = verify(request.digest, request.signedBytes, importPublicKey(request), request.signature);
  demand(
    isProven,
    "its signature does not prove possession of the key",
    format === "crmf" ? "RFC 4211 §4.1" : "RFC 2986 §3",
  );

  const rule = section("5.3");
  const other = [...extensions.keys()].find((oid) => !REQUESTABLE.includes(oid));
  const otherName = Object.entries(ExtensionId).find(([, oid]) => oid === other)?.[0] ?? other;
  demand(
    other === undefined,
    `it asks for the ${otherName} extension, which is the issuer's to choose`,
    rule,
  );
  const { ca, pathLength } = basicConstraintsOf(extensions) ?? {};
  demand(pathLength === undefined, "it asks for a path length constraint", rule);
  const signsCertificates = (keyUsageOf(extensions) ?? 0) & (KeyUsage.keyCertSign | KeyUsage.crlSign);
  demand(ca || !signsCertificates, "it asks for a CA's key usage, but not to be a CA", rule);
  const subjectAccess = accessOf(extensions, "subjectInfoAccess");
  if (ca && extensions.has(ExtensionId.subjectInfoAccess)) {
    const repository = rsyncUriFor(subjectAccess, "caRepository");
    demand(repository?.endsWith("/"), 'it needs an rsync URI for caRepository that ends in "/"', rule);
  }
  return { kind: "request", format, role: ca ? "ca" : "ee", publicKey, keyBits, exponent, subjectAccess };
}

function decodePkcs10(bytes: Uint8Array): Template & Proof {
  const request = decodePkcs10Request(bytes);
  const other = request.attributes.find((oid) => oid !== EXTENSION_REQUEST);
  demand(other === undefined, `it has the attribute ${other}`, section("5.1.1"));
  return request;
}

/** RFC 4211 §3 and §4.1. */
function decodeCrmf(bytes: Uint8Array): Template & Proof {
  const readMessage = (message: DerReader): Template & Proof => {
    const [template, signedBytes] = message.capture(() => message.sequence("CRMF request", readCertRequest));
    demand(
      message.next === constructedTag(1),
      "it has no signature to prove possession of the key",
      "RFC 4211 §4.1",
    );
    const proof = message.inside(constructedTag(1), "proof of possession", (parts) => {
      const algorithm = readAlgorithm(parts, "proof algorithm");
      return { algorithm, digest: digestOf(algorithm), signature: parts.bitOctets("proof") };
    });
    if (message.next !== undefined) message.content(Tag.Sequence, "registration information");
    return { ...template, ...proof, signedBytes };
  };
  const messages = decodeDer(bytes, "CRMF", (reader) =>
    reader.list("CRMF", (items) => items.sequence("CRMF message", readMessage)),
  );
  demand(messages.length === 1, `it holds ${messages.length} requests, not one`, section("5.2"));
  return messages[0];
}

function readCertRequest(request: DerReader): Template {
  request.integer("request number");
  const template = request.sequence("template", readTemplate);
  const readControl = (parts: DerReader): void => {
    const oid = parts.oid("control");
    demand(oid === AUTHENTICATOR_CONTROL, `it has the control ${oid}`, section("5.2.2"));
    parts.any("control");
  };
  if (request.next !== undefined) request.list("controls", (items) => items.sequence("control", readControl));
  return template;
}

function readTemplate(fields: DerReader): Template {
  const rule = section("5.2.1");
  const omit = (tag: number, name: string): void => demand(fields.next !== tag, `it asks for ${name}`, rule);
  if (fields.next === primitiveTag(0)) {
    demand(fields.uint32("version", primitiveTag(0)) === 2, "it asks for a version other than 3", rule);
  }
  omit(primitiveTag(1), "a serial number");
  omit(constructedTag(2), "a signing algorithm");
  omit(constructedTag(3), "an issuer");
  if (fields.next === constructedTag(4)) fields.content(constructedTag(4), "validity");
  fields.optional(constructedTag(5), "subject", (name) => readName(name, "subject"));
  demand(fields.next === constructedTag(6), "it has no public key", rule);
  const key = readPublicKeyInfo(fields, { tag: constructedTag(6) });
  omit(primitiveTag(7), "a unique identifier");
  omit(primitiveTag(8), "a unique identifier");
  return {
    ...key,
    extensions: fields.next === undefined ? NO_EXTENSIONS : readExtensions(fields, constructedTag(9)),
  };
}
