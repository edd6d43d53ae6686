// The Certificate Request Message Format (RFC 4211), with the fields that draft-ietf-sidr-res-certs-08 §5.2 allows.
import { DerReader, decodeDer } from "../../der/reader.ts";
import { constructedTag, primitiveTag, Tag } from "../../der/tag.ts";
import { type Extensions, NO_EXTENSIONS, readExtensions } from "../../x509/extensions.ts";
import { readName } from "../../x509/name.ts";
import { type PublicKey, readPublicKeyInfo } from "../../x509/public-key.ts";
import { digestOf, readAlgorithm, type SignedEnvelope } from "../../x509/signed-envelope.ts";
import { demand, draftSection } from "../rules.ts";

const AUTHENTICATOR_CONTROL = "1.3.6.1.5.5.7.5.1.2";

type Template = PublicKey & { readonly extensions: Extensions };
/** What is asked for, and the signature that proves possession of the key. */
export type SignedTemplate = Template & Omit<SignedEnvelope, "bytes">;

/** A CertReqMessages begins with three SEQUENCEs, and then the request's number. */
export function isCrmf(bytes: Uint8Array): boolean {
  if (bytes[1] === 0x80) return false;
  let reader = new DerReader(bytes);
  for (let depth = 0; depth < 3 && reader.next === Tag.Sequence; depth++) {
    reader = new DerReader(reader.content(Tag.Sequence, "DER object"));
    if (depth === 2) return reader.next === Tag.Integer;
  }
  return false;
}

/** RFC 4211 §3 and §4.1. */
export function decodeCrmf(bytes: Uint8Array): SignedTemplate {
  const readMessage = (message: DerReader): SignedTemplate => {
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
  demand(messages.length === 1, `it holds ${messages.length} requests, not one`, draftSection("5.2"));
  return messages[0];
}

function readCertRequest(request: DerReader): Template {
  request.integer("request number");
  const template = request.sequence("template", readTemplate);
  const readControl = (parts: DerReader): void => {
    const oid = parts.oid("control");
    demand(oid === AUTHENTICATOR_CONTROL, `it has the control ${oid}`, draftSection("5.2.2"));
    parts.any("control");
  };
  if (request.next !== undefined) request.list("controls", (items) => items.sequence("control", readControl));
  return template;
}

function readTemplate(fields: DerReader): Template {
  const rule = draftSection("5.2.1");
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
