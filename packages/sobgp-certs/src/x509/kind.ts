import { DerReader } from "../der/reader.ts";
import { constructedTag, Tag } from "../der/tag.ts";

/**
 * Tells the three X.509 structures from each other, and from other DER such as keys and CMS, by the
 * types of their first fields. Throws only if it is DER that breaks off before those.
 */
export function x509KindOf(bytes: Uint8Array): "certificate" | "crl" | "request" | undefined {
  // BER of indefinite length is CMS, if it is anything.
  if (bytes[0] !== Tag.Sequence || bytes[1] === 0x80) return undefined;
  const parts = new DerReader(bytes).descend(Tag.Sequence, "DER object");
  if (parts.next !== Tag.Sequence) return undefined;
  const body = parts.descend(Tag.Sequence, "DER object");
  if (parts.next !== Tag.Sequence) return undefined;
  if (body.next === constructedTag(0)) return "certificate";
  const tags: number[] = [];
  while (body.next !== undefined && tags.length < 4) tags.push(body.any("DER object").tag);
  if (tags.includes(Tag.UtcTime) || tags.includes(Tag.GeneralizedTime)) return "crl";
  if (tags[3] === constructedTag(0)) return "request";
  return tags[3] === Tag.Sequence ? "certificate" : undefined;
}
