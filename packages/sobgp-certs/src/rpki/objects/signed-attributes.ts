// RFC 6488 §2.1.6.4.
import { type DerReader, decodeDer } from "../../der/reader.ts";
import { constructedTag, Tag } from "../../der/tag.ts";
import * as der from "../../der/writer.ts";
import { demand } from "../rules.ts";

const Attribute = {
  contentType: "1.2.840.113549.1.9.3",
  messageDigest: "1.2.840.113549.1.9.4",
  signingTime: "1.2.840.113549.1.9.5",
  binarySigningTime: "1.2.840.113549.1.9.16.2.46",
} as const;
const KNOWN: readonly string[] = Object.values(Attribute);

export interface SignedAttributes {
  /** As they were signed: under the tag of a SET (RFC 5652 §5.4). */
  readonly signedBytes: Uint8Array;
  readonly contentType: string;
  readonly digest: Uint8Array;
  readonly signingTime: number | undefined;
}

export function readAttributes(signer: DerReader, isBoa: boolean, rule: string): SignedAttributes {
  demand(signer.next === constructedTag(0), "it has no signed attributes", rule);
  const values = new Map<string, Uint8Array>();
  const readAttribute = (parts: DerReader): void => {
    const oid = parts.oid("attribute");
    const list = parts.list("attribute", (items) => items.capture(() => items.any("attribute"))[1], Tag.Set);
    demand(isBoa || KNOWN.includes(oid), `the attribute ${oid} is outside the profile`, rule);
    demand(!values.has(oid), `the attribute ${oid} is repeated`, rule);
    demand(list.length === 1, `the attribute ${oid} has ${list.length} values, not one`, rule);
    values.set(oid, list[0]);
  };
  const [, written] = signer.capture(() =>
    signer.list(
      "signed attributes",
      (items) => items.sequence("attribute", readAttribute),
      constructedTag(0),
    ),
  );
  const value = <T>(name: keyof typeof Attribute, read: (reader: DerReader) => T): T | undefined => {
    const bytes = values.get(Attribute[name]);
    return bytes && decodeDer(bytes, name, read);
  };
  const contentType = value("contentType", (reader) => reader.oid("contentType"));
  const digest = value("messageDigest", (reader) => reader.content(Tag.OctetString, "messageDigest"));
  const signingTime = value("signingTime", (reader) => reader.time("signingTime"));
  const seconds = value("binarySigningTime", (reader) => reader.integer("binarySigningTime"));
  demand(contentType !== undefined, "it has no content-type attribute", rule);
  demand(digest !== undefined, "it has no message-digest attribute", rule);
  demand(seconds === undefined || seconds >= 0n, "the binary signing time is negative", rule);
  if (isBoa && signingTime !== undefined && seconds !== undefined) {
    demand(BigInt(signingTime) === seconds * 1000n, "the two signing times differ", rule);
  }
  return {
    signedBytes: Buffer.concat([Uint8Array.of(Tag.Set), written.subarray(1)]),
    contentType,
    digest,
    signingTime,
  };
}

export function encodeAttributes(contentType: string, digest: Uint8Array, signingTime: number): Uint8Array[] {
  const attribute = (oid: string, value: Uint8Array): Uint8Array =>
    der.sequence(der.oid(oid), der.setOf([value]));
  return [
    attribute(Attribute.contentType, der.oid(contentType)),
    attribute(Attribute.messageDigest, der.octetString(digest)),
    attribute(Attribute.signingTime, der.time(signingTime)),
  ];
}
