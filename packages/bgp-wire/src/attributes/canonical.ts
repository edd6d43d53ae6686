// From attributes as a neighbor wrote them to the one form in which we keep them.
import { addressFromBytes } from "../address/address.ts";
import { readU16, readU32 } from "../bytes/big-endian.ts";
import { type AsPath, type AsWidth, readAsPath } from "./as-path.ts";
import {
  AttributeType,
  attributeEnd,
  OPTIONAL_TRANSITIVE,
  PARTIAL,
  valueStart,
  writeAttributeHeader,
} from "./attribute.ts";
import { distinctLargeCommunities } from "./communities.ts";
import type { Aggregator } from "./edits.ts";
import { attributeSlab, PathAttributes } from "./path-attributes.ts";
import { type AttributeRule, RULES } from "./rules.ts";
import { type TwoOctetAttributes, widen } from "./two-octet.ts";

const T = AttributeType;

/** `starts` says where each well-formed attribute is, in order of type. */
export function canonicalize(
  bytes: Uint8Array,
  starts: readonly number[],
  fourOctetAs: boolean,
): PathAttributes {
  const writer = attributeSlab();
  const start = writer.length;
  let mayRepeat = false;
  for (const at of starts) {
    const type = bytes[at + 1];
    if (belongsToSession(type)) continue;
    const from = valueStart(bytes, at);
    const to = attributeEnd(bytes, at);
    writeAttributeHeader(writer, canonicalFlags(bytes[at], RULES[type]), type, to - from);
    writer.bytes(bytes, from, to);
    if (type === T.LargeCommunities) mayRepeat = to - from > 12;
  }
  const attributes = new PathAttributes(writer.buffer, start, writer.length);
  const wide = fourOctetAs ? attributes : attributes.with(widen(twoOctetAttributes(bytes, starts)));
  return mayRepeat ? withoutRepeats(wide) : wide;
}

/** These are written anew for each receiver. */
function belongsToSession(type: number): boolean {
  return (
    type === T.NextHop ||
    type === T.MpReach ||
    type === T.MpUnreach ||
    type === T.As4Path ||
    type === T.As4Aggregator
  );
}

/** Partial is set on what we pass on unrecognized, and kept only where it may be (RFC 4271 §4.3, §5). */
function canonicalFlags(flags: number, rule: AttributeRule | undefined): number {
  const kind = rule?.flags ?? flags & OPTIONAL_TRANSITIVE;
  if (kind !== OPTIONAL_TRANSITIVE) return kind;
  return kind | (rule === undefined ? PARTIAL : flags & PARTIAL);
}

function twoOctetAttributes(bytes: Uint8Array, starts: readonly number[]): TwoOctetAttributes {
  const find = (type: number): number | undefined => starts.find((at) => bytes[at + 1] === type);
  const path = (at: number | undefined, width: AsWidth): AsPath | undefined =>
    at === undefined ? undefined : readAsPath(bytes, valueStart(bytes, at), attributeEnd(bytes, at), width);
  const aggregator = (at: number | undefined, width: AsWidth): Aggregator | undefined => {
    if (at === undefined) return undefined;
    const from = valueStart(bytes, at);
    return {
      asn: (width === 4 ? readU32 : readU16)(bytes, from),
      address: addressFromBytes(4, bytes, from + width),
    };
  };
  return {
    asPath: path(find(T.AsPath), 2),
    aggregator: aggregator(find(T.Aggregator), 2),
    as4Path: path(find(T.As4Path), 4),
    as4Aggregator: aggregator(find(T.As4Aggregator), 4),
  };
}

function withoutRepeats(attributes: PathAttributes): PathAttributes {
  const all = attributes.largeCommunities;
  const largeCommunities = distinctLargeCommunities(all);
  return largeCommunities.length === all.length ? attributes : attributes.with({ largeCommunities });
}
