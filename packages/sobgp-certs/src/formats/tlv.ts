// The frame that Authcerts, PrefixPolicycerts and ASPolicycerts share: a header, TLVs in type order
// and a Signature TLV. Section numbers in this folder are those of draft-weis-sobgp-certificates-00.
import { ByteReader, ByteWriter, DecodeError } from "@sobgp/bgp-wire";
import { readSignature, referencesAt, SIGNATURE_TLV, signatureAt, writeSignature } from "./signature-tlv.ts";
import type { Digest, EntitycertReference, Signed, SigningKey } from "./signed.ts";

export const CERTIFICATE_MARKER = 0xa2;
const HEADER_LENGTH = 4;
const FIRST_PRIVATE_TYPE = 32896;
const MAX_LENGTH = 0xffff;

export interface TlvSigned extends Signed {
  /** The Authorizing AS of an Authcert; the Originating AS of the other two kinds. */
  readonly signer: number;
  readonly serial: number;
  /** Not signed, so they only say which key to try first. */
  readonly references: readonly EntitycertReference[];
  readonly entitycertUrl?: string;
}

export interface TlvRule {
  readonly name: string;
  readonly count: "one" | "optional" | "many" | "any";
}

/**
 * The TLVs that a kind may hold. The header is not signed, so this table is all that keeps a
 * certificate of one kind from being relabelled as another.
 */
export interface TlvLayout {
  readonly name: string;
  readonly typeId: number;
  readonly rules: ReadonlyMap<number, TlvRule>;
}

/** A certificate whose TLVs would not fit the header's two-octet length. */
export class CertificateTooLargeError extends RangeError {
  override name = "CertificateTooLargeError";

  constructor(kind: string) {
    super(`the ${kind} would be larger than the ${MAX_LENGTH} octets that the format allows`);
  }
}

/** What the decoders fill in. */
export class TlvCertificate implements TlvSigned {
  readonly bytes: Uint8Array;
  signer = 0;
  serial = 0;
  entitycertUrl: string | undefined;
  digest: Digest | undefined;
  #signedEnd = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get signedBytes(): Uint8Array {
    return this.bytes.subarray(HEADER_LENGTH, this.#signedEnd);
  }

  get signature(): Uint8Array {
    return signatureAt(this.bytes, this.#signedEnd);
  }

  get references(): readonly EntitycertReference[] {
    return referencesAt(this.bytes, this.#signedEnd);
  }

  /** Checks the frame and hands each TLV to `visit`, which must read the whole value. */
  protected read(layout: TlvLayout, visit: (type: number, value: ByteReader, field: string) => void): void {
    const reader = new ByteReader(this.bytes);
    readHeader(reader, layout);
    let seen = 0;
    for (let previous = 0; previous !== SIGNATURE_TLV; ) {
      const start = reader.offset;
      if (reader.remaining === 0) reader.fail(layout.name, "the Signature TLV is missing");
      const type = reader.u16("TLV type");
      if (type < previous) reader.fail(layout.name, `TLV ${type} follows TLV ${previous}`);
      const outerEnd = reader.narrow(reader.u16("TLV length"), "TLV value");
      if (type === SIGNATURE_TLV) {
        this.#signedEnd = start;
        this.digest = readSignature(reader);
      } else if (type < FIRST_PRIVATE_TYPE) {
        const { name, count } = layout.rules.get(type) ?? reader.fail(layout.name, `cannot hold TLV ${type}`);
        if (type === previous && (count === "one" || count === "optional")) reader.fail(name, "is repeated");
        visit(type, reader, name);
        reader.expectEnd(name);
        seen |= 1 << type;
      }
      reader.widen(outerEnd);
      previous = type;
    }
    reader.expectEnd(layout.name);
    checkRequired(reader, layout, seen);
  }
}

function readHeader(reader: ByteReader, { name, typeId }: TlvLayout): void {
  if (reader.u8("certificate marker") !== CERTIFICATE_MARKER) reader.fail(name, "has no soBGP marker");
  const found = reader.u8("certificate type");
  if (found !== typeId) reader.fail(name, `has type ${found} instead of ${typeId}`);
  const length = reader.u16("certificate length");
  if (length !== reader.remaining) {
    reader.fail(name, `the header announces ${length} octets, but ${reader.remaining} follow`);
  }
}

function checkRequired(reader: ByteReader, layout: TlvLayout, seen: number): void {
  layout.rules.forEach(({ name, count }, type) => {
    const required = count === "one" || count === "many";
    if (required && (seen & (1 << type)) === 0) reader.fail(layout.name, `the ${name} TLV is missing`);
  });
}

const EMPTY: readonly never[] = Object.freeze([]);

/** A list that was built by pushing has room for 17 items, and a store holds half a million such lists. */
export function trimmed<T>(list: readonly T[]): readonly T[] {
  return list.length === 0 ? EMPTY : list.slice();
}

export function readUrl(value: ByteReader): string {
  return Buffer.from(value.rest()).toString("utf8");
}

/** Decodes an object that fills a TLV, so that a fault says where in the outer one it lies. */
export function readNested<T>(value: ByteReader, field: string, decode: (bytes: Uint8Array) => T): T {
  const { offset } = value;
  try {
    return decode(value.rest());
  } catch (error) {
    throw error instanceof DecodeError ? new DecodeError(`${field} TLV`, offset, error.message) : error;
  }
}

/** Builds one certificate. The caller adds the TLVs in type order; an undefined value adds none. */
export class TlvWriter {
  readonly #writer = new ByteWriter(1024);
  readonly #name: string;

  constructor(layout: TlvLayout) {
    this.#name = layout.name;
    this.#writer.u8(CERTIFICATE_MARKER).u8(layout.typeId).u16(0);
  }

  add(type: number, writeValue: (writer: ByteWriter) => void): this {
    const writer = this.#writer;
    const start = writer.u16(type).u16(0).length;
    writeValue(writer);
    if (writer.length - HEADER_LENGTH > MAX_LENGTH) throw new CertificateTooLargeError(this.#name);
    writer.patchU16(start - 2, writer.length - start);
    return this;
  }

  /** One TLV for each AS or serial number. */
  numbers(type: number, values: readonly number[]): this {
    for (const value of values) this.add(type, (writer) => writer.u32(fitting(value, 32)));
    return this;
  }

  bytes(type: number, value: Uint8Array | undefined): this {
    return value === undefined ? this : this.add(type, (writer) => writer.bytes(value));
  }

  url(type: number, url: string | undefined): this {
    return url === undefined ? this : this.bytes(type, Buffer.from(url));
  }

  sign(key: SigningKey): Uint8Array {
    const signedBytes = this.#writer.finish().subarray(HEADER_LENGTH);
    this.add(SIGNATURE_TLV, (writer) => writeSignature(writer, signedBytes, key));
    this.#writer.patchU16(2, this.#writer.length - HEADER_LENGTH);
    return this.#writer.finish();
  }
}

/** The value, unless writing it would silently wrap and so sign something else. */
export function fitting(value: number, bits: number): number {
  if (Number.isInteger(value) && value >= 0 && value < 2 ** bits) return value;
  throw new RangeError(`${value} does not fit in ${bits} bits`);
}
