import { DecodeError, type MrtEvent, MrtReader } from "@sobgp/bgp-wire";
import { InputError } from "../input/input-error.ts";
import type { InputStream } from "../input/read-stream.ts";

const MAX_WARNINGS = 10;

export type SoundMrtEvent = Exclude<MrtEvent, { kind: "damaged" }>;

/** The events of an MRT file, a batch at a time. Damaged records are skipped, with a warning. */
export async function* mrtEvents(
  { file, chunks }: InputStream,
  warn: (message: string) => void,
): AsyncGenerator<SoundMrtEvent[]> {
  const reader = new MrtReader();
  let batch: SoundMrtEvent[] = [];
  let damaged = 0;
  try {
    for await (const chunk of chunks) {
      for (const event of reader.read(chunk)) {
        if (event.kind !== "damaged") batch.push(event);
        else if (++damaged <= MAX_WARNINGS) warn(`${file}: skipped the ${event.error.message}`);
      }
      yield batch;
      batch = [];
    }
    reader.end();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    yield batch;
    throw new InputError(file, error.message);
  }
  if (damaged > MAX_WARNINGS) warn(`${file}: skipped ${damaged} damaged records in all`);
}
