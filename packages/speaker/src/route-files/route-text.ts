// A route as a line of text: the prefix, then the AS path with the origin last.
import {
  type AsPath,
  type AsPathSegment,
  type Prefix,
  parseAsn,
  parsePrefix,
  SegmentType,
  TextError,
} from "@sobgp/bgp-wire";
import { NOT_UTF8 } from "../input/encoding.ts";

export interface TypedRoute {
  readonly prefix: Prefix;
  readonly asPath: AsPath;
}

/** More than any UPDATE has room for. */
const MAX_PATH_ASNS = 16_000;
/** Blanks, and what a spreadsheet puts between and around cells. */
const WORD = /[{}]|[^\s,;|"{}]+/g;
/** A router's listing ends each path with its ORIGIN. */
const ORIGIN_CODES = ["i", "e", "?"];

/** Undefined for a blank line or a comment. Throws a TextError. */
export function parseRouteLine(line: string): TypedRoute | undefined {
  const comment = line.indexOf("#");
  const text = comment < 0 ? line : line.slice(0, comment);
  const words = text.match(WORD);
  if (words === null) return undefined;
  if (text.includes("\ufffd")) throw new TextError(text, NOT_UTF8);
  if (words.length > MAX_PATH_ASNS) throw new TextError(text, "has a longer path than BGP can carry");
  return { prefix: parsePrefix(words[0]), asPath: parsePath(words.slice(1)) };
}

function parsePath(words: readonly string[]): AsPath {
  const path: AsPathSegment[] = [];
  let asns: number[] = [];
  let inSet = false;
  const end = ORIGIN_CODES.includes(words[words.length - 1]) ? words.length - 1 : words.length;
  for (let at = 0; at < end; at++) {
    const word = words[at];
    if (word === "{" || word === "}") {
      if (inSet !== (word === "}") || (inSet && asns.length === 0)) throw brokenSet(words);
      if (asns.length > 0) path.push({ type: inSet ? SegmentType.Set : SegmentType.Sequence, asns });
      asns = [];
      inSet = !inSet;
    } else asns.push(parseAsn(word.toUpperCase() === "AS" && at + 1 < end ? words[++at] : word));
  }
  if (inSet) throw brokenSet(words);
  if (asns.length > 0) path.push({ type: SegmentType.Sequence, asns });
  return path;
}

function brokenSet(words: readonly string[]): TextError {
  return new TextError(words.join(" "), "has a broken AS_SET; write it as {64501,64502}");
}
