import { readU16, readU32 } from "../bytes/big-endian.ts";
import { ByteReader } from "../bytes/byte-reader.ts";
import { DecodeError } from "../bytes/decode-error.ts";
import { MRT_HEADER_LENGTH, type MrtEvent, type MrtPeer, MrtType, TableSubtype } from "./records.ts";
import { readBgp4mp } from "./session-records.ts";
import { readPeerIndex, readRib, readTableDump } from "./table-records.ts";

/** Far more than one prefix with the routes of thousands of peers needs. */
const MAX_RECORD_LENGTH = 16 * 1024 * 1024;

/** Whether a file that starts so is MRT with routes in it. As UTF-16, these fields would be control characters. */
export function isMrt(start: Uint8Array): boolean {
  if (start.length < MRT_HEADER_LENGTH) return false;
  const types: readonly number[] = Object.values(MrtType);
  return (
    types.includes(readU16(start, 4)) &&
    readU16(start, 6) <= TableSubtype.GenericAddPath &&
    readU16(start, 8) < 9
  );
}

/** Reads a file in chunks of any size. Other protocols and address families are skipped. */
export class MrtReader {
  #peers: readonly MrtPeer[] = [];
  #pending: Uint8Array[] = [];
  #pendingLength = 0;
  #neededLength = MRT_HEADER_LENGTH;
  /** Where in the file the pending bytes start. */
  #offset = 0;

  /**
   * Yields what the chunk completes; run it to its end. Events point into the chunk, so it must not be
   * written to again. Throws a DecodeError once the records can no longer be told apart.
   */
  *read(chunk: Uint8Array): Generator<MrtEvent> {
    this.#pending.push(chunk);
    this.#pendingLength += chunk.length;
    if (this.#pendingLength < this.#neededLength) return;
    const bytes = Buffer.concat(this.#pending);
    let at = 0;
    for (;;) {
      this.#neededLength = this.#recordLength(bytes, at);
      if (at + this.#neededLength > bytes.length) break;
      yield* this.#record(bytes.subarray(at, at + this.#neededLength));
      at += this.#neededLength;
      this.#offset += this.#neededLength;
    }
    this.#pending = [bytes.subarray(at)];
    this.#pendingLength = bytes.length - at;
  }

  /** Throws if the file stopped inside a record. */
  end(): void {
    if (this.#pendingLength > 0) throw new DecodeError("MRT record", this.#offset, "the file is cut short");
  }

  #recordLength(bytes: Uint8Array, at: number): number {
    if (at + MRT_HEADER_LENGTH > bytes.length) return MRT_HEADER_LENGTH;
    const length = readU32(bytes, at + 8);
    if (length > MAX_RECORD_LENGTH)
      throw new DecodeError("MRT record", this.#offset, `claims to be ${length} octets long`);
    return MRT_HEADER_LENGTH + length;
  }

  #record(record: Uint8Array): MrtEvent[] {
    const damaged = (error: DecodeError): MrtEvent => ({
      kind: "damaged",
      error: new DecodeError("MRT record", this.#offset, error.message),
    });
    try {
      const events = this.#decode(
        readU16(record, 4),
        readU16(record, 6),
        new ByteReader(record, MRT_HEADER_LENGTH),
      );
      return events.map((event) => (event.kind === "damaged" ? damaged(event.error) : event));
    } catch (error) {
      if (error instanceof DecodeError) return [damaged(error)];
      throw error;
    }
  }

  #decode(type: number, subtype: number, reader: ByteReader): MrtEvent[] {
    if (type === MrtType.Bgp4mpExtendedTime) reader.u32("microseconds");
    if (type === MrtType.Bgp4mp || type === MrtType.Bgp4mpExtendedTime) return readBgp4mp(reader, subtype);
    if (type === MrtType.TableDump) return readTableDump(reader, subtype);
    if (type !== MrtType.TableDumpV2) return [];
    if (subtype !== TableSubtype.PeerIndex) return readRib(reader, subtype, this.#peers);
    // If this index is damaged, the routes after it must not be credited to the peers of the last.
    this.#peers = [];
    this.#peers = readPeerIndex(reader);
    return [];
  }
}
