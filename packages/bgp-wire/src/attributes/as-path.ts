import { readU16, readU32 } from "../bytes/big-endian.ts";
import type { ByteWriter } from "../bytes/byte-writer.ts";

/** RFC 4271 §4.3 and RFC 5065 §3. */
export const SegmentType = { Set: 1, Sequence: 2, ConfedSequence: 3, ConfedSet: 4 } as const;

export interface AsPathSegment {
  readonly type: number;
  readonly asns: readonly number[];
}

/** The origin comes last. A sequence may be of any length: writing splits it. */
export type AsPath = readonly AsPathSegment[];

/** Octets for each AS number. */
export type AsWidth = 2 | 4;

const MAX_SEGMENT = 255;

export function sequenceOf(asns: readonly number[]): AsPath {
  return asns.length === 0 ? [] : [{ type: SegmentType.Sequence, asns }];
}

/** RFC 4271 §5.1.2 (b). */
export function prependAsns(path: AsPath, asns: readonly number[]): AsPath {
  if (path[0]?.type !== SegmentType.Sequence) return [...sequenceOf(asns), ...path];
  return [...sequenceOf([...asns, ...path[0].asns]), ...path.slice(1)];
}

/** The length that the decision process uses: a set counts once (RFC 4271 §9.1.2.2, RFC 5065 §5.3). */
export function asPathLength(path: AsPath): number {
  let length = 0;
  for (const { type, asns } of path) {
    if (type === SegmentType.Sequence) length += asns.length;
    else if (type === SegmentType.Set) length += 1;
  }
  return length;
}

export function isConfederation(segmentType: number): boolean {
  return segmentType === SegmentType.ConfedSequence || segmentType === SegmentType.ConfedSet;
}

/** As routers print it: `64511 64501 {64502,64503}`. */
export function formatAsPath(path: AsPath): string {
  return path.map(formatSegment).join(" ");
}

function formatSegment({ type, asns }: AsPathSegment): string {
  if (type === SegmentType.Sequence) return asns.join(" ");
  if (type === SegmentType.Set) return `{${asns.join(",")}}`;
  return type === SegmentType.ConfedSet ? `[${asns.join(",")}]` : `(${asns.join(" ")})`;
}

/** What makes these bytes no AS path (RFC 7606 §7.2), if anything. */
export function asPathProblem(
  bytes: Uint8Array,
  start: number,
  end: number,
  width: AsWidth,
): string | undefined {
  for (let at = start; at < end; at += 2 + bytes[at + 1] * width) {
    if (end - at < 2) return "ends in half a segment header";
    if (bytes[at] < SegmentType.Set || bytes[at] > SegmentType.ConfedSet)
      return `has segment type ${bytes[at]}`;
    if (bytes[at + 1] === 0) return "has an empty segment";
    if (at + 2 + bytes[at + 1] * width > end) return "has a segment that overruns it";
  }
  return undefined;
}

/** For bytes in which `asPathProblem` found nothing. */
export function readAsPath(bytes: Uint8Array, start: number, end: number, width: AsWidth): AsPath {
  const path: AsPathSegment[] = [];
  for (let at = start; at < end; ) {
    const type = bytes[at];
    const asns = new Array<number>(bytes[at + 1]);
    at += 2;
    for (let index = 0; index < asns.length; index++, at += width) {
      asns[index] = width === 4 ? readU32(bytes, at) : readU16(bytes, at);
    }
    path.push({ type, asns });
  }
  return path;
}

export function asPathSize(path: AsPath, width: AsWidth): number {
  return path.reduce(
    (size, { asns }) => size + 2 * Math.ceil(asns.length / MAX_SEGMENT) + width * asns.length,
    0,
  );
}

export function writeAsPath(writer: ByteWriter, path: AsPath, width: AsWidth): void {
  for (const { type, asns } of path) {
    for (let index = 0; index < asns.length; index++) {
      // The short segment goes first, where the next AS can prepend to it.
      const left = asns.length - index;
      if (index === 0 || left % MAX_SEGMENT === 0) writer.u8(type).u8(left % MAX_SEGMENT || MAX_SEGMENT);
      if (width === 4) writer.u32(asns[index]);
      else writer.u16(asns[index]);
    }
  }
}
