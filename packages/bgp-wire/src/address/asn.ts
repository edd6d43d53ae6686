import { TextError } from "./text-error.ts";

/** Stands in for a four-octet AS where only two octets fit (RFC 6793 §9). */
export const AS_TRANS = 23456;

/** Reads `64500`, `AS64500` or the asdot form `1.10` (RFC 5396). */
export function parseAsn(text: string): number {
  const match = /^(?:AS ?)?(\d{1,10})(?:\.(\d{1,5}))?$/i.exec(text.trim());
  if (match === null) throw new TextError(text, "is not an AS number");
  const [, high, low] = match;
  const asn = low === undefined ? Number(high) : Number(high) * 0x10000 + Number(low);
  if (asn > 0xffffffff || Number(low) > 0xffff) {
    throw new TextError(text, "is out of range for an AS number (at most 4294967295, or 65535.65535)");
  }
  return asn;
}
