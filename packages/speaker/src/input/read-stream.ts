// The reader for files too big to hold, such as MRT dumps. `-` is standard input, and gzip is undone.
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { decoderFor, tidy } from "./encoding.ts";
import { asInputError, InputError } from "./input-error.ts";
import { isGzip, tooBig } from "./read-file.ts";

export const DEFAULT_STREAM_BYTES = 64 * 1024 ** 3;
const CHUNK_BYTES = 256 * 1024;
const START_BYTES = 12;
const MAX_LINE_LENGTH = 1024 * 1024;

export interface InputStream {
  readonly file: string;
  /** The first dozen bytes or more, by which to tell the format. `chunks` starts with them too. */
  readonly start: Buffer;
  readonly chunks: AsyncIterable<Buffer>;
}

/** Opening and reading both fail with an InputError. */
export async function openStream(file: string, maxBytes = DEFAULT_STREAM_BYTES): Promise<InputStream> {
  const source = file === "-" ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
  const raw = await peek(file, guarded(file, source, maxBytes, false));
  const magic = raw.start.toString("latin1", 0, 10);
  if (/^BZh\d1AY&SY/.test(magic)) throw new InputError(file, "is in bzip2; unpack it first, with bzcat");
  if (!isGzip(raw.start)) return raw;
  // A failure on either side surfaces where the result is read.
  const unzipped = pipeline(raw.chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  return peek(file, guarded(file, unzipped, maxBytes, true));
}

/** The lines of a text, a batch at a time. */
export async function* linesOf({ file, start, chunks }: InputStream): AsyncGenerator<string[]> {
  const decoder = decoderFor(start);
  let rest = "";
  let count = 0;
  for await (const chunk of chunks) {
    const text = rest + decoder.decode(chunk, { stream: true });
    // A CR at the very end may be the first half of a CRLF.
    const end = text.lastIndexOf("\n") + 1 || text.slice(0, -1).lastIndexOf("\r") + 1;
    const lines = tidy(text.slice(0, end)).split("\n").slice(0, -1);
    rest = text.slice(end);
    count += lines.length;
    yield lines;
    if (rest.length > MAX_LINE_LENGTH) throw new InputError(file, "the line is over 1 MB long", count + 1);
  }
  yield tidy(rest + decoder.decode()).split("\n");
}

async function* guarded(
  file: string,
  source: AsyncIterable<Buffer>,
  maxBytes: number,
  unzipped: boolean,
): AsyncGenerator<Buffer> {
  let total = 0;
  try {
    for await (const chunk of source) {
      total += chunk.length;
      if (total > maxBytes) throw tooBig(file, maxBytes, unzipped);
      yield chunk;
    }
  } catch (error) {
    throw asInputError(file, error);
  }
}

async function peek(file: string, source: AsyncGenerator<Buffer>): Promise<InputStream> {
  let start = Buffer.alloc(0);
  while (start.length < START_BYTES) {
    const next = await source.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield start;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { file, start, chunks: chunks() };
}
