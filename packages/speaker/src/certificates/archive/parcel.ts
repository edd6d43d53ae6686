// A record and its memo on their way from the courier: the key, the two lengths, and then the two,
// without their checksums. Nothing is stored in this form.
import { decodeRecord, type RecordContent } from "./layout.ts";

export interface ArchivedCertificate extends RecordContent {
  readonly key: number;
  readonly memo: string | undefined;
}

/** What the courier is told, in one octet. */
export const Order = { check: "c", deliver: "d" } as const;

const Header = { key: 0, recordLength: 8, memoLength: 12, end: 16 } as const;
const BYTES_PER_WRITE = 4 * 1024 * 1024;

export class ParcelWriter {
  readonly #send: (bytes: Uint8Array) => void;
  #buffer = Buffer.allocUnsafe(2 * BYTES_PER_WRITE);
  #length = 0;
  #headerAt = 0;

  constructor(send: (bytes: Uint8Array) => void) {
    this.#send = send;
  }

  /** In two steps, since lmdb reads the memo into the buffer that held the record. */
  begin(key: number, record: Uint8Array): void {
    this.#headerAt = this.#length;
    this.#length += Header.end;
    this.#append(record, Header.recordLength);
    this.#buffer.writeDoubleLE(key, this.#headerAt + Header.key);
  }

  end(memo: Uint8Array = new Uint8Array()): void {
    this.#append(memo, Header.memoLength);
    if (this.#length >= BYTES_PER_WRITE) this.flush();
  }

  flush(): void {
    this.#send(this.#buffer.subarray(0, this.#length));
    this.#length = 0;
  }

  #append(part: Uint8Array, lengthField: number): void {
    const end = this.#length + part.length;
    if (end > this.#buffer.length) this.#buffer = Buffer.concat([this.#buffer], 2 * end);
    this.#buffer.writeUInt32LE(part.length, this.#headerAt + lengthField);
    this.#buffer.set(part, this.#length);
    this.#length = end;
  }
}

/** The certificates are views of the chunks. Only one that two chunks share is copied. */
export class ParcelReader {
  #unfinished: Buffer = Buffer.alloc(0);

  read(chunk: Buffer): ArchivedCertificate[] {
    const records: ArchivedCertificate[] = [];
    let at = 0;
    while (this.#unfinished.length > 0 && at < chunk.length) {
      const missing = chunk.subarray(at, at + endOf(this.#unfinished, 0) - this.#unfinished.length);
      at += missing.length;
      this.#unfinished = Buffer.concat([this.#unfinished, missing]);
      this.#unfinished = this.#unfinished.subarray(unpack(this.#unfinished, 0, records));
    }
    if (at < chunk.length) this.#unfinished = chunk.subarray(unpack(chunk, at, records));
    return records;
  }
}

/** Of the parcel that starts there, or of its header while that is incomplete. */
function endOf(bytes: Buffer, at: number): number {
  const start = at + Header.end;
  if (start > bytes.length) return start;
  return start + bytes.readUInt32LE(at + Header.recordLength) + bytes.readUInt32LE(at + Header.memoLength);
}

/** Adds the whole parcels, and returns where the rest begins. */
function unpack(bytes: Buffer, start: number, records: ArchivedCertificate[]): number {
  let at = start;
  for (let end = endOf(bytes, at); end <= bytes.length; at = end, end = endOf(bytes, at)) {
    const memoAt = end - bytes.readUInt32LE(at + Header.memoLength);
    const { id, source, bytes: certificate } = decodeRecord(bytes, at + Header.end, memoAt);
    const memo = memoAt < end ? bytes.toString("latin1", memoAt, end) : undefined;
    records.push({ key: bytes.readDoubleLE(at + Header.key), id, source, bytes: certificate, memo });
  }
  return at;
}
