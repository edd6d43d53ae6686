// Signed objects should be DER, but registries long published them with a BER wrapper: indefinite
// lengths, and the content in pieces. This rewrites the wrapper and leaves the signed parts untouched.
import { ByteReader } from "@sobgp/bgp-wire";
import { constructedTag, Tag } from "../../der/tag.ts";
import * as der from "../../der/writer.ts";

const CONSTRUCTED = 0x20;
const INDEFINITE = 0x80;
/** The wrapper itself is seven deep. */
export const DEFAULT_ASN1_DEPTH = 10;
/** Enough for megabytes of content in CER's pieces of 1,000 octets. */
const MAX_VALUES = 20_000;

export function wrapperAsDer(bytes: Uint8Array, maxDepth = DEFAULT_ASN1_DEPTH): Uint8Array {
  let values = 0;

  function rewrite(reader: ByteReader, depth: number, parent: number): Uint8Array {
    if (depth > maxDepth) reader.fail("CMS", "is nested too deeply (limits.asn1Depth)");
    if (++values > MAX_VALUES) reader.fail("CMS", "has too many parts");
    const start = reader.offset;
    const tag = reader.u8("CMS tag");
    const length = readLength(reader);
    const isCertificate = depth === 4 && parent === constructedTag(0);
    const isSignedAttributes = depth === 5 && tag === constructedTag(0);
    if (!(tag & CONSTRUCTED) || isCertificate || isSignedAttributes) {
      const content = reader.bytes(length ?? reader.fail("CMS", "this part needs a definite length"), "CMS");
      if (tag & CONSTRUCTED) return bytes.subarray(start, reader.offset);
      return parent === (Tag.OctetString | CONSTRUCTED) && tag === Tag.OctetString
        ? content
        : der.tagged(tag, content);
    }
    const inner = length === undefined ? reader : reader.section(length, "CMS");
    const parts: Uint8Array[] = [];
    while (length === undefined ? bytes[inner.offset] !== 0 : inner.remaining > 0) {
      if (tag === (Tag.OctetString | CONSTRUCTED) && bytes[inner.offset] !== Tag.OctetString) {
        inner.fail("CMS", "a piece of the content is not a plain OCTET STRING");
      }
      parts.push(rewrite(inner, depth + 1, tag));
    }
    if (length === undefined && reader.u16("end of contents") !== 0)
      reader.fail("end of contents", "is not zero");
    return der.list(parts, tag === (Tag.OctetString | CONSTRUCTED) ? Tag.OctetString : tag);
  }

  const reader = new ByteReader(bytes);
  const rewritten = rewrite(reader, 0, 0);
  reader.expectEnd("CMS");
  return rewritten;
}

/** Undefined for the indefinite form. */
function readLength(reader: ByteReader): number | undefined {
  const first = reader.u8("CMS length");
  if (first <= INDEFINITE) return first === INDEFINITE ? undefined : first;
  return reader.bytes(first - INDEFINITE, "CMS length").reduce((length, octet) => length * 256 + octet, 0);
}
