// Cuts a TCP stream into messages, checking each header (RFC 4271 §6.1).
import { readI32, readU16 } from "../bytes/big-endian.ts";
import { HEADER_LENGTH, MARKER_LENGTH, MAX_MESSAGE_LENGTH, MessageType } from "./header.ts";
import { ErrorCode, ProtocolError } from "./protocol-error.ts";

const HeaderSubcode = { NotSynchronized: 1, BadLength: 2, BadType: 3 } as const;

/** By type. ROUTE-REFRESH and SECURITY have errors of their own for a short body. */
const MIN_LENGTH = [0, 29, 23, 21, HEADER_LENGTH, HEADER_LENGTH, HEADER_LENGTH];
const EMPTY = new Uint8Array(0);
const GROWTH = 4096;

export class MessageStream {
  /** Raise it where extended messages were offered (RFC 8654 §4). */
  maxLength = MAX_MESSAGE_LENGTH;
  /** The type of the message that `next` last returned. */
  type: MessageType = MessageType.Keepalive;
  #storage = EMPTY.buffer;
  #bytes = EMPTY;
  #start = 0;
  #end = 0;

  /** Octets that were pushed and are not yet returned. */
  get buffered(): number {
    return this.#end - this.#start;
  }

  /** Copies the chunk, so the caller may reuse it. Bodies returned earlier are overwritten. */
  push(chunk: Uint8Array): void {
    const kept = this.buffered;
    const needed = kept + chunk.length;
    // A neighbor that has gone back to sending keepalives gives up the room that its table needed.
    const isOversized = needed === HEADER_LENGTH && this.#bytes.length > GROWTH;
    if (needed > this.#bytes.length || isOversized) {
      const rest = this.#bytes.subarray(this.#start, this.#end);
      this.#storage = new ArrayBuffer(Math.ceil(needed / GROWTH) * GROWTH);
      this.#bytes = new Uint8Array(this.#storage);
      this.#bytes.set(rest);
    } else if (this.#start > 0) this.#bytes.copyWithin(0, this.#start, this.#end);
    this.#bytes.set(chunk, kept);
    this.#start = 0;
    this.#end = needed;
  }

  /** The body of the next whole message, as a view that is valid until the next `push`. */
  next(): Uint8Array | undefined {
    if (this.buffered < HEADER_LENGTH) return undefined;
    const bytes = this.#bytes;
    const at = this.#start;
    const marker =
      readI32(bytes, at) & readI32(bytes, at + 4) & readI32(bytes, at + 8) & readI32(bytes, at + 12);
    if (marker !== -1)
      throw headerError(HeaderSubcode.NotSynchronized, EMPTY, 0, "the marker is not all ones");
    const length = readU16(bytes, at + MARKER_LENGTH);
    const type = bytes[at + HEADER_LENGTH - 1];
    if (length < HEADER_LENGTH || length > this.maxLength) throw badLength(length);
    if (type < MessageType.Open || type > MessageType.Security) throw badMessageType(type);
    if (length < MIN_LENGTH[type] || length > this.#maxLengthOf(type)) throw badLength(length);
    if (length > this.buffered) return undefined;
    this.type = type as MessageType;
    this.#start += length;
    return new Uint8Array(this.#storage, at + HEADER_LENGTH, length - HEADER_LENGTH);
  }

  /** @internal Undoes the `next` that returned this body. */
  putBack(body: Uint8Array): void {
    this.#start = body.byteOffset - HEADER_LENGTH;
  }

  #maxLengthOf(type: number): number {
    if (type === MessageType.Keepalive) return HEADER_LENGTH;
    return type === MessageType.Open ? MAX_MESSAGE_LENGTH : this.maxLength;
  }
}

export function badLength(length: number): ProtocolError {
  const data = Uint8Array.of(length >>> 8, length);
  return headerError(HeaderSubcode.BadLength, data, MARKER_LENGTH, `a length of ${length} is not allowed`);
}

export function badMessageType(type: number): ProtocolError {
  const problem = `type ${type} is unknown or was not negotiated`;
  return headerError(HeaderSubcode.BadType, Uint8Array.of(type), HEADER_LENGTH - 1, problem);
}

function headerError(subcode: number, data: Uint8Array, offset: number, problem: string): ProtocolError {
  return new ProtocolError(
    { code: ErrorCode.MessageHeader, subcode, data },
    "message header",
    offset,
    problem,
  );
}
