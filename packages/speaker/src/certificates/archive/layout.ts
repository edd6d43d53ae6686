// Format 1 of the store on disk. docs/certificate-store.md describes it; a change needs a new number.
import { crc32 } from "node:zlib";
import { readU32 } from "@sobgp/bgp-wire";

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

const CHECKSUM_LENGTH = 4;

/** lmdb has no checksums of its own. Ours covers the key too. */
export function sealRecord(key: number, parts: readonly Uint8Array[]): Buffer {
  const record = Buffer.concat([Buffer.alloc(CHECKSUM_LENGTH), ...parts]);
  record.writeUInt32BE(crc32(record.subarray(CHECKSUM_LENGTH), key >>> 0));
  return record;
}

/** The content, or undefined if it is not what was written. */
export function unsealRecord(key: number, record: Buffer): Buffer | undefined {
  if (typeof key !== "number" || record.length <= CHECKSUM_LENGTH) return undefined;
  const content = record.subarray(CHECKSUM_LENGTH);
  return crc32(content, key >>> 0) === readU32(record, 0) ? content : undefined;
}

export interface RecordContent {
  /** In hex. It is kept so that a restart need not hash every certificate. */
  readonly id: string;
  readonly source: string;
  readonly bytes: Uint8Array;
}

const ID_LENGTH = 32;

export function encodeContent({ id, source, bytes }: RecordContent): Uint8Array[] {
  const name = Buffer.from(source);
  return [Buffer.from(id, "hex"), Uint8Array.of(name.length), name, bytes];
}

export function decodeContent(content: Buffer): RecordContent {
  const start = ID_LENGTH + 1 + content[ID_LENGTH];
  return {
    id: content.toString("hex", 0, ID_LENGTH),
    source: content.toString("utf8", ID_LENGTH + 1, start),
    bytes: content.subarray(start),
  };
}
