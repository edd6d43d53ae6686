// What the two ends of each link say of it, in one row, so that checking a hop reads memory once.
import { HASH_SEED, HashIndex, mixHash, RowAllocator, withRoom } from "@sobgp/bgp-wire";
import type { Attachment } from "./views.ts";

/** The two ends are in order as signed numbers. Claims have two bits for the low end, then two for the high. */
const Cell = { low: 0, high: 1, claims: 2, draft: 3 } as const;
const STRIDE = 4;
const CLAIMS = [undefined, "transit", "non-transit"] as const;
const CLAIM_MASK = 3;

export class LinkTable {
  readonly #rows = new RowAllocator();
  readonly #index = new HashIndex();
  /** Row 0 stands for a link that nobody claims. */
  #cells: Int32Array = new Int32Array(16 * STRIDE);
  #drafted: number[] = [];

  attachment(asn: number, neighbor: number): Attachment | undefined {
    const claims = this.#cells[this.#find(asn | 0, neighbor | 0) * STRIDE + Cell.claims];
    return CLAIMS[(claims >> shiftOf(asn, neighbor)) & CLAIM_MASK];
  }

  /** `attachment` will give this answer once it is published. */
  draft(asn: number, neighbor: number, attachment: Attachment | undefined): void {
    const row = this.#find(asn | 0, neighbor | 0) || this.#add(asn | 0, neighbor | 0);
    const at = row * STRIDE + Cell.draft;
    const shift = shiftOf(asn, neighbor);
    this.#cells[at] = (this.#cells[at] & ~(CLAIM_MASK << shift)) | (CLAIMS.indexOf(attachment) << shift);
    this.#drafted.push(row);
  }

  /** A claim may be drafted away only if it has been published. */
  publish(): void {
    const cells = this.#cells;
    for (const row of this.#drafted) {
      const at = row * STRIDE;
      if (cells[at + Cell.claims] === cells[at + Cell.draft]) continue;
      cells[at + Cell.claims] = cells[at + Cell.draft];
      if (cells[at + Cell.claims] !== 0) continue;
      this.#index.remove(hashOf(cells[at + Cell.low], cells[at + Cell.high]), row);
      this.#rows.release(row);
    }
    this.#drafted = [];
  }

  #find(a: number, b: number): number {
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    const hash = hashOf(low, high);
    const cells = this.#cells;
    for (let row = this.#index.first(hash); row !== 0; row = this.#index.next(hash)) {
      if (cells[row * STRIDE + Cell.low] === low && cells[row * STRIDE + Cell.high] === high) return row;
    }
    return 0;
  }

  #add(a: number, b: number): number {
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    const row = this.#rows.take();
    this.#cells = withRoom(this.#cells, (row + 1) * STRIDE);
    this.#cells[row * STRIDE + Cell.low] = low;
    this.#cells[row * STRIDE + Cell.high] = high;
    this.#index.add(hashOf(low, high), row);
    return row;
  }
}

function shiftOf(asn: number, neighbor: number): number {
  return (asn | 0) <= (neighbor | 0) ? 0 : 2;
}

function hashOf(low: number, high: number): number {
  return mixHash(mixHash(HASH_SEED, low), high);
}
