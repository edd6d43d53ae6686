// The content of ROAs and BOAs, as it is typed.
import { addressBits, type Prefix, parseAsn, parsePrefix, TextError } from "@sobgp/bgp-wire";
import type { AsRange, RoaPrefix } from "@sobgp/sobgp-certs";

/** `10.0.0.0/8`, or `10.0.0.0/8-24` with a maximum length. */
export function parseRoaPrefix(text: string): RoaPrefix {
  const [, block, limit] = /^(.*?)(?:-(\d+))?$/s.exec(text) ?? [];
  const prefix = parsePrefix(block);
  const maxLength = Number(limit ?? prefix.length);
  if (maxLength >= prefix.length && maxLength <= addressBits(prefix.family)) return { prefix, maxLength };
  throw new TextError(text, `needs a maximum length from ${prefix.length} to ${addressBits(prefix.family)}`);
}

/** `64500` or `64500-64510`. */
export function parseAsRange(text: string): AsRange {
  const [first, last = first, ...extra] = text.split("-").map(parseAsn);
  if (extra.length === 0 && first <= last) return [first, last];
  throw new TextError(text, "is not a range such as 64500-64510");
}

export function parseBogons(items: readonly string[]): { prefixes: Prefix[]; asRanges: AsRange[] } {
  const isAddress = (item: string): boolean => /[/:]|\.\d+\./.test(item);
  return {
    prefixes: items.filter(isAddress).map(parsePrefix),
    asRanges: items.filter((item) => !isAddress(item)).map(parseAsRange),
  };
}
