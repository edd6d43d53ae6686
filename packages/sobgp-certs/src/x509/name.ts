// Distinguished names (RFC 5280 §4.1.2.4). Certificates keep them as DER, and compare them so.
import { type DerReader, decodeDer } from "../der/reader.ts";
import { Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";

export const COMMON_NAME = "2.5.4.3";

const SHORT_NAMES = new Map([
  [COMMON_NAME, "CN"],
  ["2.5.4.5", "serialNumber"],
  ["2.5.4.6", "C"],
  ["2.5.4.7", "L"],
  ["2.5.4.8", "ST"],
  ["2.5.4.10", "O"],
  ["2.5.4.11", "OU"],
]);

export interface NameAttribute {
  readonly oid: string;
  /** The string type. */
  readonly tag: number;
  readonly content: Uint8Array;
}

/** Checks a name, and returns its DER. */
export function readName(reader: DerReader, field: string): Uint8Array {
  const checkAttribute = (parts: DerReader): void => {
    parts.oid(field);
    parts.skip(field);
  };
  const checkSet = (): void => reader.each(field, () => reader.sequence(field, checkAttribute), Tag.Set);
  return reader.capture(() => reader.each(field, checkSet))[1];
}

/** The attributes of each relative name. */
export function decodeName(name: Uint8Array): NameAttribute[][] {
  const readAttribute = (parts: DerReader): NameAttribute => {
    const oid = parts.oid("name");
    const { tag, content } = parts.any("name");
    return { oid, tag, content };
  };
  const readSet = (sets: DerReader): NameAttribute[] =>
    sets.list("name", (set) => set.sequence("name", readAttribute), Tag.Set);
  return decodeDer(name, "name", (reader) => reader.list("name", readSet));
}

const UTF8 = new TextDecoder();

/** Not escaped: it is whatever the issuer wrote. */
export function formatName(name: Uint8Array): string {
  const format = ({ oid, tag, content }: NameAttribute): string =>
    `${SHORT_NAMES.get(oid) ?? oid}=${(tag === Tag.BmpString ? new TextDecoder("utf-16be") : UTF8).decode(content)}`;
  return decodeName(name).flat().map(format).join(", ");
}

/** A name of one commonName, from the characters of a PrintableString. */
export function encodeCommonName(text: string): Uint8Array {
  const attribute = der.sequence(der.oid(COMMON_NAME), der.tagged(Tag.PrintableString, Buffer.from(text)));
  return der.sequence(der.setOf([attribute]));
}
