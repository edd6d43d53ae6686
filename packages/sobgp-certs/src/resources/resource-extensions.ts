// The two extensions of RFC 3779 (§2.2.3, §3.2.3). Only the canonical encoding is read.
import { afiOf, type Family, familyOf, readU16 } from "@sobgp/bgp-wire";
import type { DerReader } from "../der/reader.ts";
import { constructedTag, Tag } from "../der/tag.ts";
import * as der from "../der/writer.ts";
import { decodeExtension, type Extension, ExtensionId, type Extensions } from "../x509/extensions.ts";
import { encodeAddressOrRange, readAddressOrRange } from "./address-bits.ts";
import { isMerged, mergeRanges, type Range } from "./ranges.ts";
import { familyOfKind, NO_RESOURCES, type ResourceKind, type Resources } from "./resources.ts";

type Choice = readonly Range[] | "inherit";
type Entry = readonly [ResourceKind, Choice];

/** In the order of their tags. */
const IDENTIFIER_KINDS = ["as", "rdi"] as const;

export function resourcesOf(extensions: Extensions): Resources {
  const addresses = decodeExtension(extensions, "ipAddrBlocks", readAddressFamilies) ?? [];
  const identifiers = decodeExtension(extensions, "autonomousSysIds", readIdentifiers) ?? [];
  return addresses.length + identifiers.length === 0 ? NO_RESOURCES : new Map([...addresses, ...identifiers]);
}

function readAddressFamilies(reader: DerReader, field: string): Entry[] {
  let previous: Uint8Array = new Uint8Array();
  const readFamily = (parts: DerReader): Entry => {
    const code = parts.content(Tag.OctetString, "address family");
    const family = code.length === 2 || code.length === 3 ? familyOf(readU16(code, 0)) : undefined;
    if (family === undefined) return parts.fail("address family", "is neither IPv4 nor IPv6");
    if (Buffer.compare(previous, code) >= 0)
      parts.fail("address family", "is repeated or out of order (RFC 3779 §2.2.3.3)");
    previous = code;
    const kind: ResourceKind = code.length === 2 ? `ipv${family}` : `ipv${family}/${code[2]}`;
    return [
      kind,
      readChoice(parts, `${kind} resources`, "2.2.3.6", (items) => readAddressOrRange(items, family)),
    ];
  };
  const entries = reader.list(field, (families) => families.sequence("address family", readFamily));
  return entries.length > 0 ? entries : reader.fail(field, "is empty");
}

function readIdentifiers(reader: DerReader, field: string): Entry[] {
  const entries = reader.sequence(field, (parts) =>
    IDENTIFIER_KINDS.flatMap((kind, number): Entry[] => {
      const name = `${kind.toUpperCase()} resources`;
      const choice = parts.optional(constructedTag(number), name, (inner) =>
        readChoice(inner, name, "3.2.3.4", readAsIdOrRange),
      );
      return choice === undefined ? [] : [[kind, choice]];
    }),
  );
  return entries.length > 0 ? entries : reader.fail(field, "is empty");
}

export function readAsIdOrRange(reader: DerReader): Range {
  if (reader.next !== Tag.Sequence) {
    const id = BigInt(reader.uint32("AS number"));
    return [id, id];
  }
  const [first, last] = reader.sequence("AS range", (ends) => [
    ends.uint32("range start"),
    ends.uint32("range end"),
  ]);
  return first < last ? [BigInt(first), BigInt(last)] : reader.fail("AS range", "must end after it starts");
}

export function encodeAsIdOrRange([first, last]: Range): Uint8Array {
  return first === last ? der.integer(first) : der.sequence(der.integer(first), der.integer(last));
}

function readChoice(
  reader: DerReader,
  field: string,
  section: string,
  readRange: (reader: DerReader) => Range,
): Choice {
  if (reader.next === Tag.Null) {
    reader.null(field);
    return "inherit";
  }
  const ranges = reader.list(field, readRange);
  if (ranges.length === 0) reader.fail(field, `the list is empty (RFC 3779 §${section})`);
  return isMerged(ranges)
    ? ranges
    : reader.fail(field, `must be sorted, and neither overlap nor adjoin (RFC 3779 §${section})`);
}

/** None, one or both. */
export function resourceExtensions(resources: Resources): Extension[] {
  const families = [...resources]
    .flatMap(([kind, choice]) => {
      const family = familyOfKind(kind);
      return family === undefined ? [] : [{ family, choice, code: familyCode(family, kind) }];
    })
    .sort((a, b) => Buffer.compare(a.code, b.code))
    .map(({ family, choice, code }) =>
      der.sequence(
        der.octetString(code),
        encodeChoice(choice, (range) => encodeAddressOrRange(family, range)),
      ),
    );
  const identifiers = IDENTIFIER_KINDS.flatMap((kind, number) => {
    const choice = resources.get(kind);
    return choice === undefined
      ? []
      : [der.tagged(constructedTag(number), encodeChoice(choice, encodeAsIdOrRange))];
  });
  const extension = (oid: string, parts: Uint8Array[]): Extension[] =>
    parts.length === 0 ? [] : [{ oid, critical: true, value: der.list(parts) }];
  return [
    ...extension(ExtensionId.ipAddrBlocks, families),
    ...extension(ExtensionId.autonomousSysIds, identifiers),
  ];
}

function familyCode(family: Family, kind: ResourceKind): Uint8Array {
  return Uint8Array.of(0, afiOf(family), ...kind.split("/").slice(1).map(Number));
}

function encodeChoice(choice: Choice, encodeRange: (range: Range) => Uint8Array): Uint8Array {
  return choice === "inherit" ? der.NULL : der.list(mergeRanges(choice).map(encodeRange));
}
