import { addressBits, type Family } from "../address/address.ts";
import { type Prefix, prefixFromBytes } from "../address/prefix.ts";
import { readU32 } from "../bytes/big-endian.ts";

/** A checked run of prefixes, still in the message that carried them (RFC 4271 §4.3, RFC 7911 §3). */
export class Nlri {
  readonly family: Family;
  readonly #bytes: Uint8Array;
  readonly #start: number;
  readonly #end: number;
  readonly #idLength: number;

  /** @internal */
  constructor(family: Family, addPath: boolean, bytes: Uint8Array, start: number, end: number) {
    this.family = family;
    this.#bytes = bytes;
    this.#start = start;
    this.#end = end;
    this.#idLength = addPath ? 4 : 0;
  }

  /** @internal What makes the run unreadable (RFC 7606 §5.3), if anything. */
  problem(): string | undefined {
    const bytes = this.#bytes;
    const bits = addressBits(this.family);
    let at = this.#start;
    while (at + this.#idLength < this.#end) {
      const length = bytes[at + this.#idLength];
      if (length > bits) return `an IPv${this.family} prefix cannot be /${length}`;
      at += this.#idLength + 1 + ((length + 7) >> 3);
    }
    return at === this.#end ? undefined : "the last prefix is cut short";
  }

  /** Without ADD-PATH, each path identifier is 0. */
  forEach(visit: (prefix: Prefix, pathId: number) => void): void {
    const bytes = this.#bytes;
    for (let at = this.#start; at < this.#end; ) {
      const pathId = this.#idLength === 0 ? 0 : readU32(bytes, at);
      const length = bytes[at + this.#idLength];
      at += this.#idLength + 1;
      visit(prefixFromBytes(this.family, length, bytes, at), pathId);
      at += (length + 7) >> 3;
    }
  }

  entries(): { prefix: Prefix; pathId: number }[] {
    const entries: { prefix: Prefix; pathId: number }[] = [];
    this.forEach((prefix, pathId) => {
      entries.push({ prefix, pathId });
    });
    return entries;
  }
}
