// The reader for whole files. `-` is standard input, and gzip is undone.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Scratch } from "../limits/scratch.ts";
import { decodeText } from "./encoding.ts";
import { asInputError, InputError } from "./input-error.ts";
import { formatSize } from "./size.ts";

export const DEFAULT_FILE_BYTES = 64 * 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b && start[2] === 8;
}

export function tooBig(file: string, maxBytes: number, unzipped: boolean): InputError {
  return new InputError(
    file,
    `${unzipped ? "unzips to" : "holds"} more than the limit of ${formatSize(maxBytes)}`,
  );
}

/** The limit applies both before and after unzipping. The result lasts until `scratch` is next used. */
export function readBytes(file: string, maxBytes = DEFAULT_FILE_BYTES, scratch = new Scratch()): Buffer {
  try {
    const bytes = readUpTo(file, maxBytes, scratch);
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: Math.min(maxBytes, 2 ** 32) }) : bytes;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw tooBig(file, maxBytes, true);
    throw asInputError(file, error);
  }
}

/** UTF-8 or UTF-16, with any line ends; the result has `\n`. */
export function readText(file: string, maxBytes?: number): string {
  const text = decodeText(readBytes(file, maxBytes));
  if (text.includes("\0")) throw new InputError(file, "is not text in UTF-8 or UTF-16");
  return text;
}

export function readJson(file: string, maxBytes?: number): unknown {
  return parseJson(file, readText(file, maxBytes));
}

export function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // V8's message may quote the file, which could be a key named by mistake.
    const [, problem, position] =
      /^(.*?)(?: in JSON)? at position (\d+)/.exec((error as Error).message) ?? [];
    if (position === undefined) throw new InputError(file, text.trim() ? "is not valid JSON" : "is empty");
    const line = text.slice(0, Number(position)).split("\n").length;
    throw new InputError(file, `is not valid JSON: ${problem}`, line);
  }
}

/** Counts as it reads, since a pipe or a device has no size to ask for. */
function readUpTo(file: string, maxBytes: number, scratch: Scratch): Buffer {
  const descriptor = file === "-" ? 0 : openSync(file, "r");
  try {
    const { size } = fstatSync(descriptor);
    if (size > maxBytes) throw tooBig(file, maxBytes, false);
    let buffer = scratch.take(size > 0 ? size + 1 : CHUNK_BYTES);
    let length = 0;
    for (;;) {
      const count = readSync(descriptor, buffer, length, buffer.length - length, null);
      if (count === 0) return buffer.subarray(0, length);
      length += count;
      if (length > maxBytes) throw tooBig(file, maxBytes, false);
      if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(length * 2, maxBytes + 1));
    }
  } finally {
    if (file !== "-") closeSync(descriptor);
  }
}
