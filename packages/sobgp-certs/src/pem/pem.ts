// PEM (RFC 7468), read as leniently as mail demands: any line ends, quoted or indented lines, and
// text before, between and after the blocks.
import { DecodeError } from "@sobgp/bgp-wire";

export interface PemBlock {
  readonly label: string;
  readonly bytes: Uint8Array;
}

// Five hyphens exactly, but a word processor may have turned some of them into dashes.
const BOUNDARY = /[-\u2010-\u2015]{2,5}(BEGIN|END) ([A-Z0-9][A-Z0-9 .#]{0,62})[-\u2010-\u2015]{2,5}/g;
/** Blanks, quote marks, and the "- " with which OpenPGP escapes the closing line (RFC 4880 §7.1). */
const DECORATION = /[\s>|]+|- /g;
/** RFC 1421 §4.6, as in keys that OpenSSL encrypted the old way. */
const HEADER_LINE = /^[ \t>|]{0,64}[A-Za-z-]{1,64}: .*$/gm;

export function encodePem(label: string, bytes: Uint8Array): string {
  const lines = Buffer.from(bytes)
    .toString("base64")
    .replace(/.{1,64}/g, "$&\n");
  return `-----BEGIN ${label}-----\n${lines}-----END ${label}-----\n`;
}

/** Whether a file holds one DER or TLV object rather than text, whatever its name says. */
export function isBinaryObject(content: Uint8Array): boolean {
  const [first, second] = content;
  // Any signed DER object needs a long-form length; in the TLV header a small type follows the marker.
  return (first === 0x30 && second >= 0x80 && second <= 0x84) || (first === 0xa2 && second < 9);
}

/** The blocks of a file in UTF-8, UTF-16 or a legacy code page: all that matters in it is ASCII. */
export function decodePemFile(content: Uint8Array): PemBlock[] {
  return decodePem(new TextDecoder().decode(content).replaceAll("\0", ""));
}

/** Every block in the text. The offset of a fault counts characters, and its field names the line. */
export function decodePem(text: string): PemBlock[] {
  const blocks: PemBlock[] = [];
  let begin: RegExpExecArray | undefined;
  for (const boundary of text.matchAll(BOUNDARY)) {
    const [, edge, label] = boundary;
    // The armor of a signed mail looks alike, but follows other rules.
    if (label.startsWith("PGP ")) continue;
    if (begin === undefined) {
      if (edge === "END") fail(text, boundary, "has no BEGIN line");
      begin = boundary;
      continue;
    }
    if (edge !== "END" || label !== begin[2]) break;
    const bytes = decodeBase64(text.slice(begin.index + begin[0].length, boundary.index));
    blocks.push({ label, bytes: bytes ?? fail(text, begin, "is not base64; was it cut or altered?") });
    begin = undefined;
  }
  if (begin !== undefined) fail(text, begin, "has no END line");
  return blocks;
}

function decodeBase64(body: string): Uint8Array | undefined {
  const plain = decodeExactly(body.replaceAll("\n", ""));
  if (plain !== undefined) return plain;
  const lines = body.includes(":") ? body.replace(HEADER_LINE, "") : body;
  // A mail saved as it travelled has its padding in quoted-printable.
  return decodeExactly(lines.replace(DECORATION, "").replaceAll("=3D", "="));
}

function decodeExactly(base64: string): Uint8Array | undefined {
  const bytes = Buffer.from(base64, "base64");
  // Node skips what is not base64, so only writing it again shows that nothing was lost.
  return bytes.length > 0 && bytes.toString("base64") === base64 ? bytes : undefined;
}

function fail(text: string, boundary: RegExpExecArray, problem: string): never {
  const line = text.slice(0, boundary.index).split(/\r\n?|\n/).length;
  throw new DecodeError(`PEM block "${boundary[2]}" on line ${line}`, boundary.index, problem);
}
