// Object identifiers in dotted form (X.690 §8.19). The same few dozen recur in every certificate, so
// each is spelled out once.

const MAX_OCTETS = 64;
const SLOTS = 1024;

/** A slot holds the last identifier that hashed to it, so strange ones cannot make this grow. */
const recent = new Array<{ readonly content: Uint8Array; readonly text: string } | undefined>(SLOTS);

/** Undefined unless the octets from `start` to `end` are an identifier in its shortest form. */
export function parseDerOid(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end === start || end - start > MAX_OCTETS) return undefined;
  let slot = 0;
  for (let at = start; at < end; at++) slot = (slot * 31 + bytes[at]) % SLOTS;
  const known = recent[slot];
  if (known?.content.length === end - start && startsAt(bytes, start, known.content)) return known.text;
  const content = Uint8Array.from(bytes.subarray(start, end));
  const text = spell(content);
  if (text !== undefined) recent[slot] = { content, text };
  return text;
}

function startsAt(bytes: Uint8Array, start: number, content: Uint8Array): boolean {
  for (let at = 0; at < content.length; at++) if (bytes[start + at] !== content[at]) return false;
  return true;
}

function spell(content: Uint8Array): string | undefined {
  if (content[content.length - 1] >= 0x80) return undefined;
  const arcs: bigint[] = [];
  let arc = 0n;
  for (const octet of content) {
    if (arc === 0n && octet === 0x80) return undefined;
    arc = (arc << 7n) | BigInt(octet & 0x7f);
    if (octet >= 0x80) continue;
    arcs.push(arc);
    arc = 0n;
  }
  const top = arcs[0] < 80n ? arcs[0] / 40n : 2n;
  return [top, arcs[0] - top * 40n, ...arcs.slice(1)].join(".");
}
