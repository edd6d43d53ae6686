import { addressFromBytes } from "../address/address.ts";
import { readU32 } from "../bytes/big-endian.ts";
import { ByteWriter } from "../bytes/byte-writer.ts";
import { type AsPath, readAsPath } from "./as-path.ts";
import { AttributeType, attributeEnd, PARTIAL, valueStart, writeAttributeHeader } from "./attribute.ts";
import type { LargeCommunity } from "./communities.ts";
import {
  type Aggregator,
  type AttributeChanges,
  type AttributeEdit,
  editsFor,
  Origin,
  type UnknownAttribute,
} from "./edits.ts";
import { RULES } from "./rules.ts";

const SLAB_SIZE = 16384;
const NONE: readonly never[] = Object.freeze([]);
let slab = new ByteWriter(SLAB_SIZE);

/** The writer that new sets are appended to. They are small and short-lived, so they share buffers. */
export function attributeSlab(): ByteWriter {
  if (slab.length > SLAB_SIZE - 1024) slab = new ByteWriter(SLAB_SIZE);
  return slab;
}

/**
 * The attributes of a route, kept as wire bytes and read on demand. The form is canonical, so equal
 * sets have equal bytes: in order of type, with four-octet ASes and the shortest length fields.
 * The next hop belongs to the announcement, and is not among them.
 */
export class PathAttributes {
  /** @internal */
  readonly bytes: Uint8Array;
  /** @internal */
  readonly start: number;
  /** @internal */
  readonly end: number;
  #asPath: AsPath | undefined;

  /** @internal For bytes that are already canonical; others go through `decodeUpdate` or `decodeAttributes`. */
  constructor(bytes: Uint8Array, start = 0, end = bytes.length) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
  }

  /** ORIGIN defaults to IGP, and AS_PATH to empty. */
  static of(values: AttributeChanges): PathAttributes {
    return new PathAttributes(new Uint8Array(0)).with({ origin: Origin.Igp, asPath: [], ...values });
  }

  get origin(): number {
    const at = this.#find(AttributeType.Origin);
    return at < 0 ? Origin.Incomplete : this.bytes[at + 3];
  }

  get asPath(): AsPath {
    if (this.#asPath !== undefined) return this.#asPath;
    const { bytes } = this;
    const at = this.#find(AttributeType.AsPath);
    this.#asPath = at < 0 ? NONE : readAsPath(bytes, valueStart(bytes, at), attributeEnd(bytes, at), 4);
    return this.#asPath;
  }

  /** @internal Whether any AS in the path passes the test. Unlike `asPath`, this allocates nothing. */
  someAs(test: (asn: number) => boolean): boolean {
    const { bytes } = this;
    const found = this.#find(AttributeType.AsPath);
    if (found < 0) return false;
    for (let at = valueStart(bytes, found), end = attributeEnd(bytes, found); at < end; ) {
      const segmentEnd = at + 2 + 4 * bytes[at + 1];
      for (at += 2; at < segmentEnd; at += 4) if (test(readU32(bytes, at))) return true;
    }
    return false;
  }

  get med(): number | undefined {
    return this.#word(AttributeType.Med);
  }

  get localPref(): number | undefined {
    return this.#word(AttributeType.LocalPref);
  }

  get atomicAggregate(): boolean {
    return this.#find(AttributeType.AtomicAggregate) >= 0;
  }

  get aggregator(): Aggregator | undefined {
    const at = this.#find(AttributeType.Aggregator);
    if (at < 0) return undefined;
    return { asn: readU32(this.bytes, at + 3), address: addressFromBytes(4, this.bytes, at + 7) };
  }

  get communities(): readonly number[] {
    return this.#list(AttributeType.Communities, 4, readU32);
  }

  get originatorId(): number | undefined {
    return this.#word(AttributeType.OriginatorId);
  }

  get clusterList(): readonly number[] {
    return this.#list(AttributeType.ClusterList, 4, readU32);
  }

  get extendedCommunities(): readonly Uint8Array[] {
    return this.#list(AttributeType.ExtendedCommunities, 8, (bytes, at) => bytes.subarray(at, at + 8));
  }

  get largeCommunities(): readonly LargeCommunity[] {
    return this.#list(AttributeType.LargeCommunities, 12, readLargeCommunity);
  }

  /** RFC 9234 §5. */
  get onlyToCustomer(): number | undefined {
    return this.#word(AttributeType.OnlyToCustomer);
  }

  get unknown(): readonly UnknownAttribute[] {
    const { bytes } = this;
    const found: UnknownAttribute[] = [];
    for (let at = this.start; at < this.end; at = attributeEnd(bytes, at)) {
      if (RULES[bytes[at + 1]] !== undefined) continue;
      const value = bytes.subarray(valueStart(bytes, at), attributeEnd(bytes, at));
      found.push({ flags: bytes[at], type: bytes[at + 1], value });
    }
    return found;
  }

  /** @internal Where an attribute of this type is, or would go. */
  position(type: number): number {
    let at = this.start;
    while (at < this.end && this.bytes[at + 1] < type) at = attributeEnd(this.bytes, at);
    return at;
  }

  equals(other: PathAttributes): boolean {
    const shift = other.start - this.start;
    if (other.end - this.end !== shift) return false;
    for (let at = this.start; at < this.end; at++)
      if (this.bytes[at] !== other.bytes[at + shift]) return false;
    return true;
  }

  with(changes: AttributeChanges): PathAttributes {
    return this.edited(editsFor(changes));
  }

  /** @internal The edits must be in order of type. */
  edited(edits: readonly AttributeEdit[]): PathAttributes {
    if (edits.length === 0) return this;
    const writer = attributeSlab();
    const start = writer.length;
    let at = this.start;
    for (const edit of edits) {
      const place = this.position(edit.type);
      const replaces = place < this.end && this.bytes[place + 1] === edit.type;
      writer.bytes(this.bytes, at, place);
      at = replaces ? attributeEnd(this.bytes, place) : place;
      if (edit.bytes === undefined) continue;
      // Once set, the Partial bit is never cleared (RFC 4271 §5).
      const flags = edit.bytes[0] | (replaces ? this.bytes[place] & PARTIAL : 0);
      const keptFrom = replaces && edit.appends ? valueStart(this.bytes, place) : at;
      const addedFrom = valueStart(edit.bytes, 0);
      writeAttributeHeader(writer, flags, edit.type, at - keptFrom + edit.bytes.length - addedFrom);
      writer.bytes(this.bytes, keptFrom, at).bytes(edit.bytes, addedFrom);
    }
    writer.bytes(this.bytes, at, this.end);
    return new PathAttributes(writer.buffer, start, writer.length);
  }

  #find(type: number): number {
    const at = this.position(type);
    return at < this.end && this.bytes[at + 1] === type ? at : -1;
  }

  #word(type: number): number | undefined {
    const at = this.#find(type);
    return at < 0 ? undefined : readU32(this.bytes, at + 3);
  }

  #list<T>(type: number, size: number, read: (bytes: Uint8Array, at: number) => T): readonly T[] {
    const { bytes } = this;
    const at = this.#find(type);
    if (at < 0) return NONE;
    const start = valueStart(bytes, at);
    const items = new Array<T>((attributeEnd(bytes, at) - start) / size);
    for (let index = 0; index < items.length; index++) items[index] = read(bytes, start + index * size);
    return items;
  }
}

function readLargeCommunity(bytes: Uint8Array, at: number): LargeCommunity {
  return [readU32(bytes, at), readU32(bytes, at + 4), readU32(bytes, at + 8)];
}
