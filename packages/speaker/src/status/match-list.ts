import { addressWord, ByteWriter, comparePrefixes, prefixFromBytes, readU32 } from "@sobgp/bgp-wire";
import type { Match } from "@sobgp/rib";

/** A row is the family, the address and the length, which sort as octets, and then the count. */
const KEY_LENGTH = 18;
const ROW_LENGTH = KEY_LENGTH + 4;
/** Few enough to sort in a millisecond or two. */
const SMALL = 1024;
const ROWS_PER_PAUSE = 50_000;

/** The matches of a search, packed, and sorted only as far as they are read: a first page is cheap. */
export class MatchList {
  readonly #rows = new ByteWriter();
  /** The number of routes. */
  total = 0;

  add({ prefix, count }: Match): void {
    this.#rows.u8(prefix.family);
    for (let word = 0; word < 4; word++) this.#rows.u32(addressWord(prefix, word));
    this.#rows.u8(prefix.length).u32(count);
    this.total += count;
  }

  /** In order of prefix, a few at a time. An empty batch is only a chance to pause. */
  sorted(): Generator<Match[]> {
    const offsets = new Uint32Array(this.#rows.length / ROW_LENGTH).map((_zero, row) => row * ROW_LENGTH);
    return this.#sort(offsets, 0);
  }

  /** A radix sort, on the key's octet at `depth`. */
  *#sort(offsets: ArrayLike<number>, depth: number): Generator<Match[]> {
    const bytes = this.#rows.buffer;
    if (offsets.length <= SMALL || depth === KEY_LENGTH) {
      const matches = Array.from(offsets, (at) => ({
        prefix: prefixFromBytes(bytes[at] === 4 ? 4 : 6, bytes[at + KEY_LENGTH - 1], bytes, at + 1),
        count: readU32(bytes, at + KEY_LENGTH),
      }));
      yield matches.sort((a, b) => comparePrefixes(a.prefix, b.prefix));
      return;
    }
    const buckets = Array.from({ length: 256 }, (): number[] => []);
    for (let index = 0; index < offsets.length; index++) {
      buckets[bytes[offsets[index] + depth]].push(offsets[index]);
      if (index % ROWS_PER_PAUSE === 0) yield [];
    }
    for (const bucket of buckets) if (bucket.length > 0) yield* this.#sort(bucket, depth + 1);
  }
}
