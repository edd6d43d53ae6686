import { createWriteStream, renameSync, rmSync, statSync } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { asInputError } from "../input/input-error.ts";

/** Writes a file too big to hold, gzipped if its name says so. A failure leaves the old one. `-` is standard output. */
export async function writeStreamed(file: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  if (file === "-") return pipeline(chunks, process.stdout, { end: false });
  // Renaming would replace a pipe or a device.
  const isSpecial = statSync(file, { throwIfNoEntry: false })?.isFile() === false;
  const draft = isSpecial ? file : `${file}.${process.pid}.tmp`;
  try {
    await pipeline([
      Readable.from(chunks),
      ...(file.endsWith(".gz") ? [createGzip()] : []),
      createWriteStream(draft),
    ]);
    if (!isSpecial) renameSync(draft, file);
  } catch (error) {
    if (!isSpecial) rmSync(draft, { force: true });
    throw asInputError(file, error);
  }
}
