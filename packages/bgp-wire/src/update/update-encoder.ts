import type { Family } from "../address/address.ts";
import { afiOf, SAFI_UNICAST } from "../address/afi.ts";
import { type Prefix, writePrefix } from "../address/prefix.ts";
import { AttributeType, EXTENDED_LENGTH, OPTIONAL, WELL_KNOWN } from "../attributes/attribute.ts";
import type { PathAttributes } from "../attributes/path-attributes.ts";
import { narrow } from "../attributes/two-octet.ts";
import type { ByteWriter } from "../bytes/byte-writer.ts";
import {
  beginMessage,
  encodeMessage,
  endMessage,
  HEADER_LENGTH,
  MAX_MESSAGE_LENGTH,
  MessageType,
} from "../message/header.ts";
import { type NextHop, nextHopLength, writeNextHop } from "./next-hop.ts";

/** What was negotiated for one family. */
export interface UpdateFormat {
  readonly family: Family;
  readonly fourOctetAs: boolean;
  readonly addPath?: boolean;
  readonly maxLength?: number;
}

/** The header and both length fields. */
const EMPTY_UPDATE = HEADER_LENGTH + 4;

/**
 * Packs prefixes into as few UPDATEs as they fit in. Call `announce` or `withdraw`, then `add` for
 * each prefix, as often as needed, and `flush` at the end. Each message holds one kind of NLRI, and
 * a multiprotocol attribute comes first (RFC 7606 §5.1).
 */
export class UpdateEncoder {
  readonly #writer: ByteWriter;
  readonly #format: UpdateFormat;
  readonly #maxLength: number;
  /** What the prefixes are announced with; undefined while withdrawing. */
  #attributes: PathAttributes | undefined;
  #nextHop: NextHop | undefined;
  #multiprotocol = false;
  /** The length of a message with no prefixes yet. */
  #overhead = 0;
  /** Where the open message starts, and how many more octets of prefixes it takes. */
  #start = -1;
  #room = 0;

  constructor(writer: ByteWriter, format: UpdateFormat) {
    this.#writer = writer;
    this.#format = format;
    this.#maxLength = format.maxLength ?? MAX_MESSAGE_LENGTH;
    this.#select(undefined, undefined);
  }

  announce(attributes: PathAttributes, nextHop: NextHop): this {
    this.flush();
    this.#select(this.#format.fourOctetAs ? attributes : narrow(attributes), nextHop);
    return this;
  }

  withdraw(): this {
    if (this.#attributes !== undefined) {
      this.flush();
      this.#select(undefined, undefined);
    }
    return this;
  }

  /** A route that fits in no message is withdrawn instead (RFC 8654 §4), and the result is false. */
  add(prefix: Prefix, pathId = 0): boolean {
    const size = (this.#format.addPath ? 5 : 1) + ((prefix.length + 7) >> 3);
    if (size > this.#room) {
      this.flush();
      if (this.#overhead + size > this.#maxLength) {
        new UpdateEncoder(this.#writer, this.#format).addAndFlush(prefix, pathId);
        return false;
      }
      this.#open();
    }
    if (this.#format.addPath) this.#writer.u32(pathId);
    writePrefix(this.#writer, prefix);
    this.#room -= size;
    return true;
  }

  addAndFlush(prefix: Prefix, pathId = 0): void {
    this.add(prefix, pathId);
    this.flush();
  }

  /** Completes the open message, if there is one. */
  flush(): void {
    if (this.#start < 0) return;
    const writer = this.#writer;
    const body = this.#start + HEADER_LENGTH;
    const attributes = this.#attributes;
    if (this.#multiprotocol) {
      writer.patchU16(body + 6, writer.length - (body + 8));
      if (attributes) writer.bytes(attributes.bytes, attributes.start, attributes.end);
      writer.patchU16(body + 2, writer.length - (body + 4));
    } else if (attributes === undefined) {
      writer.patchU16(body, writer.length - (body + 2));
      writer.u16(0);
    }
    endMessage(writer, this.#start);
    this.#start = -1;
    this.#room = 0;
  }

  #select(attributes: PathAttributes | undefined, nextHop: NextHop | undefined): void {
    this.#attributes = attributes;
    this.#nextHop = nextHop;
    this.#multiprotocol = isMultiprotocol(this.#format, nextHop);
    this.#overhead = overheadOf(this.#format, attributes, nextHop);
  }

  #open(): void {
    const writer = this.#writer;
    const attributes = this.#attributes;
    const nextHop = this.#nextHop;
    this.#start = beginMessage(writer, MessageType.Update);
    this.#room = this.#maxLength - this.#overhead;
    writer.u16(0);
    if (this.#multiprotocol) {
      const type = nextHop ? AttributeType.MpReach : AttributeType.MpUnreach;
      writer
        .u16(0)
        .u8(OPTIONAL | EXTENDED_LENGTH)
        .u8(type)
        .u16(0);
      writer.u16(afiOf(this.#format.family)).u8(SAFI_UNICAST);
      if (nextHop) {
        writeNextHop(writer.u8(nextHopLength(nextHop)), nextHop);
        writer.u8(0);
      }
    } else if (attributes && nextHop) {
      const split = attributes.position(AttributeType.NextHop);
      writer.u16(this.#overhead - EMPTY_UPDATE).bytes(attributes.bytes, attributes.start, split);
      writer.u8(WELL_KNOWN).u8(AttributeType.NextHop).u8(4).u32(nextHop.address.w0);
      writer.bytes(attributes.bytes, split, attributes.end);
    }
  }
}

/** Whether a message with these attributes has room for any prefix at all. */
export function fitsInUpdate(format: UpdateFormat, attributes: PathAttributes, nextHop: NextHop): boolean {
  const overhead = overheadOf(format, format.fourOctetAs ? attributes : narrow(attributes), nextHop);
  return overhead + (format.addPath ? 5 : 1) <= (format.maxLength ?? MAX_MESSAGE_LENGTH);
}

function isMultiprotocol({ family }: UpdateFormat, nextHop: NextHop | undefined): boolean {
  return family === 6 || nextHop?.address.family === 6;
}

function overheadOf(
  format: UpdateFormat,
  attributes: PathAttributes | undefined,
  nextHop: NextHop | undefined,
): number {
  const multiprotocol = isMultiprotocol(format, nextHop);
  const empty = EMPTY_UPDATE + (multiprotocol ? 7 : 0);
  if (attributes === undefined || nextHop === undefined) return empty;
  return empty + attributes.end - attributes.start + (multiprotocol ? 2 : 3) + nextHopLength(nextHop);
}

/** RFC 4724 §2. */
export function encodeEndOfRib(family: Family): Uint8Array {
  return encodeMessage(MessageType.Update, (writer) => {
    if (family === 4) writer.u16(0).u16(0);
    else
      writer.u16(0).u16(6).u8(OPTIONAL).u8(AttributeType.MpUnreach).u8(3).u16(afiOf(family)).u8(SAFI_UNICAST);
  });
}
