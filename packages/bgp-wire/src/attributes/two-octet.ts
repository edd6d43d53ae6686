// Neighbors without four-octet AS support (RFC 6793 §4.2).
import { AS_TRANS } from "../address/asn.ts";
import { type AsPath, type AsPathSegment, asPathLength, isConfederation, SegmentType } from "./as-path.ts";
import { AttributeType } from "./attribute.ts";
import { type Aggregator, type AttributeChanges, aggregatorEdit, asPathEdit } from "./edits.ts";
import type { PathAttributes } from "./path-attributes.ts";

export interface TwoOctetAttributes {
  readonly asPath: AsPath | undefined;
  readonly aggregator: Aggregator | undefined;
  readonly as4Path: AsPath | undefined;
  readonly as4Aggregator: Aggregator | undefined;
}

/** The true path and aggregator (§4.2.3). */
export function widen({ asPath, aggregator, as4Path, as4Aggregator }: TwoOctetAttributes): AttributeChanges {
  // An old speaker aggregated the route, so the AS4 attributes describe one of its parts.
  if (aggregator && as4Aggregator && aggregator.asn !== AS_TRANS) return { asPath, aggregator };
  return {
    asPath: asPath && as4Path ? mergePaths(asPath, as4Path) : asPath,
    aggregator: aggregator && (as4Aggregator ?? aggregator),
  };
}

function mergePaths(asPath: AsPath, as4Path: AsPath): AsPath {
  let missing = asPathLength(asPath) - asPathLength(as4Path);
  if (missing < 0) return asPath;
  const merged: AsPathSegment[] = [];
  for (const segment of asPath) {
    if (missing === 0 && !isConfederation(segment.type)) break;
    const taken =
      segment.type === SegmentType.Sequence ? { ...segment, asns: segment.asns.slice(0, missing) } : segment;
    merged.push(taken);
    missing -= asPathLength([taken]);
  }
  for (const segment of as4Path) {
    const last = merged.at(-1);
    if (segment.type === SegmentType.Sequence && last?.type === SegmentType.Sequence) {
      merged[merged.length - 1] = { ...last, asns: [...last.asns, ...segment.asns] };
    } else if (!isConfederation(segment.type)) merged.push(segment);
  }
  return merged;
}

/** The set as an old speaker must be sent it (§4.2.2). The result is only for writing, not for reading. */
export function narrow(attributes: PathAttributes): PathAttributes {
  const { asPath, aggregator } = attributes;
  const isWide = (asn: number): boolean => asn > 0xffff;
  const mapped = (asn: number): number => (isWide(asn) ? AS_TRANS : asn);
  const shortPath = asPath.map(({ type, asns }) => ({ type, asns: asns.map(mapped) }));
  const edits = [asPathEdit(AttributeType.AsPath, shortPath, 2)];
  if (aggregator) {
    edits.push(aggregatorEdit(AttributeType.Aggregator, { ...aggregator, asn: mapped(aggregator.asn) }, 2));
  }
  const external = asPath.filter(({ type }) => !isConfederation(type));
  if (external.some(({ asns }) => asns.some(isWide)))
    edits.push(asPathEdit(AttributeType.As4Path, external, 4));
  if (aggregator && isWide(aggregator.asn))
    edits.push(aggregatorEdit(AttributeType.As4Aggregator, aggregator, 4));
  return attributes.edited(edits);
}
