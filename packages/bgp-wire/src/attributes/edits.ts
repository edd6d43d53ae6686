// Attribute values as bytes, ready to be merged into a set.
import { type Address, writeAddress } from "../address/address.ts";
import { ByteWriter } from "../bytes/byte-writer.ts";
import { type AsPath, type AsWidth, asPathSize, writeAsPath } from "./as-path.ts";
import { AttributeType, OPTIONAL_TRANSITIVE, writeAttributeHeader } from "./attribute.ts";
import { distinctLargeCommunities, type LargeCommunity } from "./communities.ts";
import { RULES } from "./rules.ts";

/** RFC 4271 §4.3. */
export const Origin = { Igp: 0, Egp: 1, Incomplete: 2 } as const;

export interface Aggregator {
  readonly asn: number;
  readonly address: Address;
}

export interface UnknownAttribute {
  readonly flags: number;
  readonly type: number;
  readonly value: Uint8Array;
}

/** A key left out leaves that attribute alone; null, false or an empty list removes it. */
export interface AttributeChanges {
  readonly origin?: number;
  readonly asPath?: AsPath;
  readonly med?: number | null;
  readonly localPref?: number | null;
  readonly atomicAggregate?: boolean;
  readonly aggregator?: Aggregator | null;
  readonly communities?: readonly number[];
  readonly originatorId?: number | null;
  readonly clusterList?: readonly number[];
  readonly extendedCommunities?: readonly Uint8Array[];
  readonly largeCommunities?: readonly LargeCommunity[];
  readonly onlyToCustomer?: number | null;
  readonly unknown?: readonly UnknownAttribute[];
}

/** The whole attribute that takes the place of any of its type, or undefined to remove that. */
export interface AttributeEdit {
  readonly type: number;
  readonly bytes: Uint8Array | undefined;
  /** For a list: its items go after any that are there, instead of replacing them. */
  readonly appends?: boolean;
}

/** In order of type. Made once, the edits can be applied to many sets. */
export function editsFor(changes: AttributeChanges): AttributeEdit[] {
  const T = AttributeType;
  const { origin, asPath, atomicAggregate, aggregator, extendedCommunities, largeCommunities } = changes;
  const edits: AttributeEdit[] = [];
  const words = (type: number, value: number | readonly number[] | null | undefined): void => {
    if (value !== undefined) edits.push(wordsEdit(type, typeof value === "number" ? [value] : (value ?? [])));
  };
  if (origin !== undefined) edits.push(edit(T.Origin, 1, (writer) => writer.u8(origin)));
  if (asPath !== undefined) edits.push(asPathEdit(T.AsPath, asPath, 4));
  words(T.Med, changes.med);
  words(T.LocalPref, changes.localPref);
  if (atomicAggregate !== undefined) {
    edits.push(atomicAggregate ? edit(T.AtomicAggregate, 0, () => {}) : removal(T.AtomicAggregate));
  }
  if (aggregator !== undefined) {
    edits.push(aggregator ? aggregatorEdit(T.Aggregator, aggregator, 4) : removal(T.Aggregator));
  }
  words(T.Communities, changes.communities);
  words(T.OriginatorId, changes.originatorId);
  words(T.ClusterList, changes.clusterList);
  if (extendedCommunities !== undefined) {
    const value = Buffer.concat(extendedCommunities);
    edits.push(value.length > 0 ? bytesEdit(T.ExtendedCommunities, value) : removal(T.ExtendedCommunities));
  }
  words(T.LargeCommunities, largeCommunities && wordsOf(distinctLargeCommunities(largeCommunities)));
  words(T.OnlyToCustomer, changes.onlyToCustomer);
  if (changes.unknown === undefined) return edits;
  for (const { type, value, flags } of changes.unknown) edits.push(bytesEdit(type, value, flags));
  return edits.sort((a, b) => a.type - b.type);
}

/** The caller knows that none of them is there yet. */
export function appendLargeCommunities(communities: readonly LargeCommunity[]): AttributeEdit[] {
  if (communities.length === 0) return [];
  return [{ ...wordsEdit(AttributeType.LargeCommunities, wordsOf(communities)), appends: true }];
}

export function asPathEdit(type: number, path: AsPath, width: AsWidth): AttributeEdit {
  return edit(type, asPathSize(path, width), (writer) => writeAsPath(writer, path, width));
}

export function aggregatorEdit(type: number, { asn, address }: Aggregator, width: AsWidth): AttributeEdit {
  return edit(type, width + 4, (writer) =>
    writeAddress(width === 4 ? writer.u32(asn) : writer.u16(asn), address),
  );
}

function removal(type: number): AttributeEdit {
  return { type, bytes: undefined };
}

/** `flat` takes ten times as long. */
function wordsOf(communities: readonly LargeCommunity[]): number[] {
  const words: number[] = [];
  for (const community of communities) words.push(community[0], community[1], community[2]);
  return words;
}

function wordsEdit(type: number, words: readonly number[]): AttributeEdit {
  if (words.length === 0) return removal(type);
  return edit(type, words.length * 4, (writer) => {
    for (const word of words) writer.u32(word);
  });
}

function bytesEdit(type: number, value: Uint8Array, flags?: number): AttributeEdit {
  return edit(type, value.length, (writer) => writer.bytes(value), flags);
}

function edit(
  type: number,
  length: number,
  writeValue: (writer: ByteWriter) => unknown,
  flags = RULES[type]?.flags ?? OPTIONAL_TRANSITIVE,
): AttributeEdit {
  const writer = new ByteWriter(length + (length > 0xff ? 4 : 3));
  writeAttributeHeader(writer, flags, type, length);
  writeValue(writer);
  return { type, bytes: writer.buffer };
}
