const PAGE_BITS = 20;
const PAGE_SIZE = 1 << PAGE_BITS;
/** Blocks start on multiples of 8, which lets a 31-bit location reach 16 GB. */
const UNIT_BITS = 3;
const OFFSET_BITS = PAGE_BITS - UNIT_BITS;
const TOLERATED_WASTE = 16 * PAGE_SIZE;

/** Many small blocks of bytes in a few large pages. A freed block serves the next one of its size. */
export class ByteArena {
  readonly #pages: Uint8Array[] = [];
  readonly #freeBySize = new Map<number, number[]>();
  #used = PAGE_SIZE;
  #liveBytes = 0;

  /** Whether a block of this length needs a new page although most of the others are free, in other sizes. */
  isTooFragmentedFor(length: number): boolean {
    const size = blockSize(length);
    if (this.#used + size <= PAGE_SIZE || this.#freeBySize.get(size)?.length) return false;
    return this.#pages.length * PAGE_SIZE > 2 * this.#liveBytes + TOLERATED_WASTE;
  }

  /** Returns the block's location. */
  allocate(length: number): number {
    const size = blockSize(length);
    this.#liveBytes += size;
    const reused = this.#freeBySize.get(size)?.pop();
    if (reused !== undefined) return reused;
    if (this.#used + size > PAGE_SIZE) {
      this.#pages.push(Buffer.allocUnsafeSlow(PAGE_SIZE));
      this.#used = 0;
    }
    const location = ((this.#pages.length - 1) << OFFSET_BITS) | (this.#used >> UNIT_BITS);
    this.#used += size;
    return location;
  }

  free(location: number, length: number): void {
    const size = blockSize(length);
    this.#liveBytes -= size;
    const free = this.#freeBySize.get(size);
    if (free === undefined) this.#freeBySize.set(size, [location]);
    else free.push(location);
  }

  page(location: number): Uint8Array {
    return this.#pages[location >> OFFSET_BITS];
  }

  offset(location: number): number {
    return (location & ((1 << OFFSET_BITS) - 1)) << UNIT_BITS;
  }
}

/** Four sizes for each doubling: few enough to be reused, close enough to waste little. */
function blockSize(length: number): number {
  const step = 1 << Math.max(UNIT_BITS, 29 - Math.clz32(length));
  return (length + step - 1) & -step;
}
