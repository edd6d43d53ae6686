/** Identifier octets (X.690 §8.1.2), with the constructed bit where DER has it. */
export const Tag = {
  Boolean: 0x01,
  Integer: 0x02,
  BitString: 0x03,
  OctetString: 0x04,
  Null: 0x05,
  Oid: 0x06,
  Utf8String: 0x0c,
  PrintableString: 0x13,
  Ia5String: 0x16,
  UtcTime: 0x17,
  GeneralizedTime: 0x18,
  BmpString: 0x1e,
  Sequence: 0x30,
  Set: 0x31,
} as const;

/** `[number]` on a primitive type, tagged implicitly. */
export function primitiveTag(number: number): number {
  return 0x80 | number;
}

/** `[number]` tagged explicitly, or implicitly on a SEQUENCE or SET. */
export function constructedTag(number: number): number {
  return 0xa0 | number;
}
