// Text as editors save it. Bytes of a legacy code page become U+FFFD: harmless in a comment, and
// refused in a value by whoever reads that.
import { stripVTControlCharacters, TextDecoder } from "node:util";

export const NOT_UTF8 = "holds a character that is not UTF-8; save the file as UTF-8";

/** By the byte-order mark, or else by where the zero bytes of ASCII in UTF-16 fall. It drops the mark. */
export function decoderFor(start: Uint8Array): TextDecoder {
  const [a, b, c, d] = start;
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0))
    return new TextDecoder("utf-16le");
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0))
    return new TextDecoder("utf-16be");
  return new TextDecoder("utf-8");
}

/** Plain line ends, and none of the marks that joining files, DOS or a terminal's colors leave behind. */
export function tidy(text: string): string {
  if (!["\r", "\ufeff", "\x1a", "\x1b"].some((mark) => text.includes(mark))) return text;
  const plain = text.includes("\x1b[") ? stripVTControlCharacters(text) : text;
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z ends a DOS file
  return plain.replace(/\r+\n|\r/g, "\n").replace(/\ufeff|\x1a\n?$/g, "");
}

export function decodeText(bytes: Uint8Array): string {
  return tidy(decoderFor(bytes).decode(bytes));
}
