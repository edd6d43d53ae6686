import { addressBits, type Family } from "../address/address.ts";
import type { Prefix } from "../address/prefix.ts";

/** A table this small stays in the processor's cache, so probing is cheap and buckets would waste 256 KB. */
const SMALL_TABLE = 2048;

/**
 * Says which prefix lengths are worth probing for an address, so that a covering lookup takes one
 * or two probes rather than one for each length. It may say yes in vain, but never no.
 */
export class LengthFilter {
  /** The lengths in use, longest first. */
  lengths: readonly number[] = [];
  readonly #counts: Int32Array;
  #added = 0;
  readonly #bucketBits: number;
  /** For each /16 (IPv4) or hashed /24 (IPv6): a bit for each length, modulo 32, seen inside it. */
  #buckets: Int32Array | undefined;
  readonly #contents: () => Iterable<Prefix>;

  constructor(family: Family, contents: () => Iterable<Prefix>) {
    this.#counts = new Int32Array(addressBits(family) + 1);
    this.#bucketBits = family === 4 ? 16 : 24;
    this.#contents = contents;
  }

  add(prefix: Prefix): void {
    if (this.#counts[prefix.length]++ === 0) {
      this.lengths = [...this.lengths, prefix.length].sort((a, b) => b - a);
    }
    if (this.#buckets !== undefined) this.#mark(this.#buckets, prefix);
    else if (++this.#added > SMALL_TABLE) this.#buckets = this.#fillBuckets();
  }

  remove(prefix: Prefix): void {
    if (--this.#counts[prefix.length] === 0) {
      this.lengths = this.lengths.filter((length) => length !== prefix.length);
    }
  }

  /** Bit `length % 32` is set if a block of that length may hold an address that starts so. */
  candidates(firstWord: number): number {
    return this.#buckets === undefined ? -1 : this.#buckets[(firstWord >>> (32 - this.#bucketBits)) & 0xffff];
  }

  #fillBuckets(): Int32Array {
    const buckets = new Int32Array(0x10000);
    for (const prefix of this.#contents()) this.#mark(buckets, prefix);
    return buckets;
  }

  #mark(buckets: Int32Array, prefix: Prefix): void {
    const first = prefix.w0 >>> (32 - this.#bucketBits);
    const count = Math.min(buckets.length, 1 << Math.max(0, this.#bucketBits - prefix.length));
    for (let index = 0; index < count; index++) buckets[(first + index) & 0xffff] |= 1 << prefix.length;
  }
}
