// Format 1 of the store on disk. docs/certificate-store.md describes it; a change needs a new number.
import { crc32 } from "node:zlib";
import { readU32 } from "@sobgp/bgp-wire";

export const FORMAT = 1;

/** Without overlapping sync, a commit is on the disk by the time that it is reported. */
export const ENVIRONMENT = { noSubdir: false, overlappingSync: false, eventTurnBatching: false } as const;

/** The records of the first two are keyed by a number that rises with each certificate stored. */
export const Table = { certificates: "certificates", memos: "memos", meta: "meta" } as const;
export const SUMMARY_KEY = "summary";
export const RECORDS_PER_READ = 256;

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
const SOURCE_AT = CHECKSUM_LENGTH + 32 + 1;

export function encodeRecord(key: number, { id, source, bytes }: RecordContent): Buffer {
  const nameLength = Buffer.byteLength(source);
  const record = Buffer.allocUnsafe(SOURCE_AT + nameLength + bytes.length);
  record.write(id, CHECKSUM_LENGTH, "hex");
  record[SOURCE_AT - 1] = nameLength;
  record.write(source, SOURCE_AT);
  record.set(bytes, SOURCE_AT + nameLength);
  return seal(key, record);
}

/** Undefined if it is not what was written. Nothing in the result is a view of the record. */
export function decodeRecord(key: number, record: Buffer | undefined): RecordContent | undefined {
  if (!isSealed(key, record)) return undefined;
  const start = SOURCE_AT + record[SOURCE_AT - 1];
  const bytes = Buffer.allocUnsafe(record.length - start);
  bytes.set(tailOf(record, start));
  return {
    id: record.toString("hex", CHECKSUM_LENGTH, SOURCE_AT - 1),
    source: sourceIn(record, start),
    bytes,
  };
}

let lastSource = "";

/** Records come in runs from one source, which share the string. */
function sourceIn(record: Buffer, end: number): string {
  let isSame = lastSource.length === end - SOURCE_AT;
  for (let at = SOURCE_AT; isSame && at < end; at++)
    isSame = record[at] === lastSource.charCodeAt(at - SOURCE_AT);
  if (!isSame) lastSource = record.toString("utf8", SOURCE_AT, end);
  return lastSource;
}

export function encodeMemo(key: number, memo: string): Buffer {
  const record = Buffer.allocUnsafe(CHECKSUM_LENGTH + memo.length);
  record.write(memo, CHECKSUM_LENGTH, "latin1");
  return seal(key, record);
}

export function decodeMemo(key: number, record: Buffer | undefined): string | undefined {
  return isSealed(key, record) ? record.toString("latin1", CHECKSUM_LENGTH, record.length) : undefined;
}

/** lmdb has no checksums of its own. Ours covers the key too. */
function checksumOf(key: number, record: Buffer): number {
  return crc32(tailOf(record, CHECKSUM_LENGTH), key >>> 0);
}

/** The buffer that lmdb reads into is longer than its `length` says, so the end is always spelt out. */
function tailOf(record: Buffer, start: number): Uint8Array {
  return new Uint8Array(record.buffer, record.byteOffset + start, record.length - start);
}

function seal(key: number, record: Buffer): Buffer {
  record.writeUInt32BE(checksumOf(key, record));
  return record;
}

function isSealed(key: number, record: Buffer | undefined): record is Buffer {
  if (typeof key !== "number" || record === undefined || record.length <= CHECKSUM_LENGTH) return false;
  return checksumOf(key, record) === readU32(record, 0);
}
