// A short cut through the "roas" list, which is nearly all of an export. Making objects and strings of
// its entries takes several times as long, so those with only the usual members are read as bytes.
import { addressBits, ipv4Address, type Prefix, parsePrefix, prefixOf } from "@sobgp/bgp-wire";
import type { VrpSetBuilder } from "@sobgp/sobgp-certs";

/** Stands where the list was. */
export const ROAS_READ = "already read";

const [ROAS, ASN, PREFIX, MAX_LENGTH, TA, EXPIRES] = [
  "roas",
  "asn",
  "prefix",
  "maxLength",
  "ta",
  "expires",
].map((key) => Buffer.from(`"${key}":`));
const AS = Buffer.from('"AS');
const [QUOTE, COMMA, DOT, SLASH, ZERO, OPEN_LIST, CLOSE_LIST, OPEN, CLOSE] = Buffer.from('",./0[]{}');

/** Adds the entries, and returns the JSON without them. Throws at anything unusual or wrong. */
export function takePlainRoas(bytes: Buffer, vrps: VrpSetBuilder, limit: number): Buffer {
  const scanner = new Scanner(bytes);
  // rpki-client's metadata has a count of the same name.
  let start: number;
  do start = scanner.seek(ROAS);
  while (!scanner.take(OPEN_LIST));
  let count = 0;
  do {
    insist(++count <= limit);
    takeEntry(scanner, vrps);
  } while (scanner.take(COMMA));
  insist(scanner.take(CLOSE_LIST));
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(`"${ROAS_READ}"`), bytes.subarray(scanner.at)]);
}

/** Each validator has its own order of members. Of two with one key the last counts, as in `JSON.parse`. */
function takeEntry(scanner: Scanner, vrps: VrpSetBuilder): void {
  let asn: number | undefined;
  let prefix: Prefix | undefined;
  let maxLength: number | undefined;
  let object: string | undefined;
  let expires: number | undefined;
  insist(scanner.take(OPEN));
  do {
    if (scanner.key(ASN)) asn = scanner.asn();
    else if (scanner.key(PREFIX)) prefix = scanner.prefix();
    else if (scanner.key(MAX_LENGTH)) maxLength = scanner.number(128);
    else if (scanner.key(TA)) object = scanner.repeatedText();
    else {
      insist(scanner.key(EXPIRES));
      expires = scanner.number(0xffffffff) * 1000;
    }
  } while (scanner.take(COMMA));
  insist(asn !== undefined && prefix !== undefined && maxLength !== undefined && scanner.take(CLOSE));
  insist(maxLength >= prefix.length && maxLength <= addressBits(prefix.family));
  vrps.add({ prefix, maxLength, asn }, { expires, object });
}

function insist(holds: boolean): asserts holds {
  if (!holds) throw new SyntaxError("not the usual layout");
}

class Scanner {
  at = 0;
  readonly #bytes: Buffer;
  #lastText: { quoted: Buffer; value: string } = { quoted: Buffer.from('""'), value: "" };

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  /** Moves to just past the next such key, and says where that is. */
  seek(key: Buffer): number {
    const found = this.#bytes.indexOf(key, this.at);
    insist(found >= 0);
    this.at = found + key.length;
    return this.at;
  }

  /** Steps over the very next octet, if it is this one. */
  next(octet: number): boolean {
    if (this.#bytes[this.at] !== octet) return false;
    this.at++;
    return true;
  }

  take(octet: number): boolean {
    this.#skipSpace();
    return this.next(octet);
  }

  takeAll(octets: Buffer): boolean {
    const at = this.#skipSpace();
    for (let index = 0; index < octets.length; index++)
      if (this.#bytes[at + index] !== octets[index]) return false;
    this.at += octets.length;
    return true;
  }

  /** Steps over this key, to its value, or else over nothing. */
  key(key: Buffer): boolean {
    if (!this.takeAll(key)) return false;
    this.#skipSpace();
    return true;
  }

  asn(): number {
    const isText = this.takeAll(AS);
    const asn = this.number(0xffffffff);
    insist(!isText || this.next(QUOTE));
    return asn;
  }

  number(most: number): number {
    const bytes = this.#bytes;
    const start = this.at;
    let value = 0;
    let at = start;
    for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) value = value * 10 + bytes[at] - ZERO;
    insist(value <= most && (at === start + 1 || (at > start && bytes[start] !== ZERO)));
    this.at = at;
    return value;
  }

  prefix(): Prefix {
    const bytes = this.#bytes;
    const { at } = this;
    if (bytes[at + 2] !== DOT && bytes[at + 3] !== DOT && bytes[at + 4] !== DOT)
      return parsePrefix(this.#text());
    let value = 0;
    for (let octet = 0; octet < 4; octet++) {
      insist(this.next(octet === 0 ? QUOTE : DOT));
      value = (value << 8) | this.number(255);
    }
    insist(this.next(SLASH));
    const prefix = prefixOf(ipv4Address(value), this.number(32));
    insist(prefix.w0 === value && this.next(QUOTE));
    return prefix;
  }

  /** A string that is likely to be the same as last time. */
  repeatedText(): string {
    if (!this.takeAll(this.#lastText.quoted)) {
      const start = this.at;
      this.#text();
      const quoted = this.#bytes.subarray(start, this.at);
      this.#lastText = { quoted, value: JSON.parse(quoted.toString()) };
    }
    return this.#lastText.value;
  }

  /** Up to the next quotation mark, with no escapes undone. */
  #text(): string {
    insist(this.next(QUOTE));
    const start = this.at;
    while (!this.next(QUOTE)) insist(++this.at < this.#bytes.length);
    return this.#bytes.toString("latin1", start, this.at - 1);
  }

  #skipSpace(): number {
    const bytes = this.#bytes;
    let { at } = this;
    while (bytes[at] === 0x09 || bytes[at] === 0x20 || bytes[at] === 0x0a || bytes[at] === 0x0d) at++;
    this.at = at;
    return at;
  }
}
