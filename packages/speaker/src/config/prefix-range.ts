import { addressBits, formatPrefix, type Prefix, parsePrefix, TextError } from "@sobgp/bgp-wire";
import type { PrefixRange } from "@sobgp/rib";

/** As in a router's prefix list: the prefix alone is exact, and `ge` alone reaches to the longest. */
export function prefixRange(prefix: Prefix, ge?: number, le?: number): PrefixRange {
  const bits = addressBits(prefix.family);
  const minLength = ge ?? prefix.length;
  const maxLength = le ?? (ge === undefined ? prefix.length : bits);
  if (!(prefix.length <= minLength && minLength <= maxLength && maxLength <= bits)) {
    throw new TextError(formatPrefix(prefix), `cannot hold prefixes from /${minLength} to /${maxLength}`);
  }
  return { prefix, minLength, maxLength };
}

export function parsePrefixRange(text: string): PrefixRange {
  const match = /^(\S+)(?:\s+ge\s+(\d+))?(?:\s+le\s+(\d+))?$/i.exec(text.trim());
  if (match === null) throw new TextError(text, 'is not a prefix or a range such as "10.0.0.0/8 le 24"');
  const [ge, le] = [match[2], match[3]].map((bound) => (bound === undefined ? undefined : Number(bound)));
  return prefixRange(parsePrefix(match[1]), ge, le);
}
