/** Bytes that do not follow their format. Decoders throw this or a subclass, and nothing else. */
export class DecodeError extends Error {
  override name = "DecodeError";
  /** What was being read, such as "OPEN hold time". */
  readonly field: string;
  /** Where, in octets from the start of what the decoder was given. */
  readonly offset: number;

  constructor(field: string, offset: number, problem: string) {
    super(`${field} at offset ${offset}: ${problem}`);
    this.field = field;
    this.offset = offset;
  }
}
