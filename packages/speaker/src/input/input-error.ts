import { getSystemErrorMap } from "node:util";
import { DecodeError, TextError } from "@sobgp/bgp-wire";

/** A fault in a file that the user named. The message starts with the place, as a compiler's does. */
export class InputError extends Error {
  override name = "InputError";

  constructor(file: string, problem: string, line?: number) {
    super(`${file === "-" ? "standard input" : file}${line === undefined ? "" : `:${line}`}: ${problem}`);
  }
}

/** The file could not be read at all, as against being read and found wrong. */
export class UnreadableError extends InputError {
  override name = "UnreadableError";
}

/** Such as "permission denied", if the error is the system's. */
export function systemWords(error: unknown): string | undefined {
  const { errno } = error as NodeJS.ErrnoException;
  return errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
}

/** Gives an error from the system or from zlib its file, and plain words. Others pass unchanged. */
export function asInputError(file: string, error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { code } = error as NodeJS.ErrnoException;
  if (code?.startsWith("Z_")) return new InputError(file, `the gzip data is damaged (${error.message})`);
  if (code === "EISDIR") return new UnreadableError(file, "is a folder, not a file");
  const words = systemWords(error);
  return words === undefined ? error : new UnreadableError(file, words);
}

/** Runs a decoder or parser, and adds the place to its complaint. */
export function inFile<T>(file: string, read: () => T, line?: number): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof DecodeError || error instanceof TextError) {
      throw new InputError(file, error.message, line);
    }
    throw error;
  }
}
