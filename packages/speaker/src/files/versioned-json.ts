// State that a command keeps in a JSON file, under the name and version of its format.
import * as z from "zod";
import { InputError } from "../input/input-error.ts";

export const storedBytes = z.codec(z.base64(), z.custom<Uint8Array>(), {
  decode: (text) => Buffer.from(text, "base64"),
  encode: (bytes) => Buffer.from(bytes).toString("base64"),
});

export function parseVersioned<T>(
  text: string,
  path: string,
  { format, version }: { readonly format: string; readonly version: number },
  schema: z.ZodType<T>,
): T {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError(path, "is damaged: it is not JSON");
  }
  const header = z.object({ format: z.literal(format), version: z.int() }).safeParse(json);
  if (header.success && header.data.version !== version) {
    throw new InputError(
      path,
      `has format version ${header.data.version}; this sobgp reads version ${version}`,
    );
  }
  const state = schema.safeParse(json);
  if (state.success) return state.data;
  const [{ path: place, message }] = state.error.issues;
  throw new InputError(path, `is damaged at ${place.join(".") || "the top"}: ${message}`);
}
