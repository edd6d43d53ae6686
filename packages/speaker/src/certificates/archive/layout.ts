// Format 1 of the store on disk. docs/certificate-store.md describes it; a change needs a new number.
import { crc32 } from "node:zlib";

export const FORMAT = 1;

/** Without overlapping sync, a commit is on the disk by the time that it is reported. */
export const ENVIRONMENT = { noSubdir: false, overlappingSync: false, eventTurnBatching: false } as const;

/** The records of the first two are keyed by a number that rises with each certificate stored. */
export const Table = { certificates: "certificates", memos: "memos", meta: "meta" } as const;
export const SUMMARY_KEY = "summary";

export interface Summary {
  readonly format: number;
  /** How many records the first table holds, so that a lost page is noticed. */
  readonly certificates: number;
  /** How many writes there have been. */
  readonly commit: number;
}

export interface RecordContent {
  /** In hex. It is kept so that a restart need not hash every certificate. */
  readonly id: string;
  readonly source: string;
  readonly bytes: Uint8Array;
}

const CHECKSUM_LENGTH = 4;
const ID_LENGTH = 32;
const SOURCE_AT = CHECKSUM_LENGTH + ID_LENGTH + 1;

export function recordLength({ source, bytes }: RecordContent): number {
  return SOURCE_AT + Buffer.byteLength(source) + bytes.length;
}

/** Fills `record`, whose length must be the `recordLength`. */
export function encodeRecord(key: number, { id, source, bytes }: RecordContent, record: Buffer): Buffer {
  const nameLength = record.length - bytes.length - SOURCE_AT;
  record.write(id, CHECKSUM_LENGTH, "hex");
  record[SOURCE_AT - 1] = nameLength;
  record.write(source, SOURCE_AT);
  record.set(bytes, SOURCE_AT + nameLength);
  return seal(key, record);
}

/** From `start` to `end`, which leave out the checksum. The certificate is a view. */
export function decodeRecord(bytes: Buffer, start: number, end: number): RecordContent {
  const sourceAt = start + ID_LENGTH + 1;
  const certificateAt = sourceAt + bytes[sourceAt - 1];
  return {
    id: bytes.toString("hex", start, start + ID_LENGTH),
    source: sourceIn(bytes, sourceAt, certificateAt),
    bytes: bytes.subarray(certificateAt, end),
  };
}

let lastSource = "";

/** Records come in runs from one source, which share the string. */
function sourceIn(bytes: Buffer, start: number, end: number): string {
  let isSame = lastSource.length === end - start;
  for (let at = start; isSame && at < end; at++) isSame = bytes[at] === lastSource.charCodeAt(at - start);
  if (!isSame) lastSource = bytes.toString("utf8", start, end);
  return lastSource;
}

export function encodeMemo(key: number, memo: string): Buffer {
  const record = Buffer.allocUnsafe(CHECKSUM_LENGTH + memo.length);
  record.write(memo, CHECKSUM_LENGTH, "latin1");
  return seal(key, record);
}

/** A view of a record or a memo past its checksum. Undefined if it is not what was written. */
export function unsealed(key: number, record: Buffer | undefined): Uint8Array | undefined {
  if (record === undefined || record.length <= CHECKSUM_LENGTH) return undefined;
  const content = contentOf(record);
  return checksumOf(key, content) === record.readUInt32BE() ? content : undefined;
}

function seal(key: number, record: Buffer): Buffer {
  record.writeUInt32BE(checksumOf(key, contentOf(record)));
  return record;
}

/** lmdb has no checksums of its own. Ours covers the key too. */
function checksumOf(key: number, content: Uint8Array): number {
  return crc32(content, key >>> 0);
}

/** The buffer that lmdb reads into is longer than its `length` says, so the end is always spelt out. */
function contentOf(record: Buffer): Uint8Array {
  return new Uint8Array(record.buffer, record.byteOffset + CHECKSUM_LENGTH, record.length - CHECKSUM_LENGTH);
}
