// Steps through the JSON of a validator's export, as bytes. It throws at whatever it does not expect.
import {
  type Address,
  addressBits,
  ipv4Address,
  type Prefix,
  parsePrefix,
  prefixOf,
  sameAddress,
} from "@sobgp/bgp-wire";

const AS = Buffer.from('"AS');
const [QUOTE, DOT, SLASH, ZERO, COLON] = Buffer.from('"./0:');
/** By octet; negative for any other character. */
const HEX_DIGITS = Int8Array.from({ length: 256 }, (_, octet) =>
  "0123456789abcdef".indexOf(String.fromCharCode(octet).toLowerCase()),
);

export function insist(holds: boolean): asserts holds {
  if (!holds) throw new SyntaxError("not the usual layout");
}

export class Scanner {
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
    insist(this.next(QUOTE));
    const isIpv4 = bytes[at + 2] === DOT || bytes[at + 3] === DOT || bytes[at + 4] === DOT;
    const address = isIpv4 ? this.#dottedQuad() : this.#leadingGroups();
    if (address === undefined || !this.next(SLASH)) {
      this.at = at;
      return parsePrefix(this.#text());
    }
    const prefix = prefixOf(address, this.number(addressBits(address.family)));
    insist(sameAddress(prefix, address) && this.next(QUOTE));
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

  #dottedQuad(): Address {
    let value = this.number(255);
    for (let octet = 1; octet < 4; octet++) {
      insist(this.next(DOT));
      value = (value << 8) | this.number(255);
    }
    return ipv4Address(value);
  }

  /** Undefined unless it is up to four groups and then `::`, as nearly every IPv6 prefix is. */
  #leadingGroups(): Address | undefined {
    const words = [0, 0];
    for (let group = 0; group < 4; group++) {
      const start = this.at;
      let value = 0;
      while (HEX_DIGITS[this.#bytes[this.at]] >= 0) value = (value << 4) | HEX_DIGITS[this.#bytes[this.at++]];
      if (this.at === start || this.at > start + 4 || !this.next(COLON)) return undefined;
      words[group >> 1] |= group % 2 === 0 ? value << 16 : value;
      if (this.next(COLON)) return { family: 6, w0: words[0], w1: words[1], w2: 0, w3: 0 };
    }
    return undefined;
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
