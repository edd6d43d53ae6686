import type { RouteTable } from "../table/route-table.ts";
import type { SharedUpdates } from "./shared-updates.ts";
import type { Transition } from "./transitions.ts";

/** The changes that were published together. It keeps their lists and rows alive until all have read it. */
export interface Batch {
  readonly transitions: readonly Transition[];
  readonly rowCount: number;
  /** By export group, made when the first neighbor of that group is ready. */
  readonly encoded: Map<object, SharedUpdates | undefined>;
  readers: number;
}

const MAX_ENCODED_BYTES = 64 << 20;
const MIN_ROWS = 4096;

/**
 * The recent batches, which let neighbors that read at slightly different speeds share one encoding.
 * It is bounded for the table as a whole; a neighbor that falls off its end gets a backlog instead.
 */
export class Journal {
  readonly #table: RouteTable;
  readonly #batches: Batch[] = [];
  #start = 0;
  #rowCount = 0;
  #encodedBytes = 0;

  constructor(table: RouteTable) {
    this.#table = table;
  }

  /** The position of the oldest batch. */
  get start(): number {
    return this.#start;
  }

  get end(): number {
    return this.#start + this.#batches.length;
  }

  /** Past this point, replaying the history costs more than sending the whole table would. */
  get isFull(): boolean {
    return this.#rowCount > MIN_ROWS + 2 * this.#table.size || this.#encodedBytes > MAX_ENCODED_BYTES;
  }

  at(position: number): Batch {
    return this.#batches[position - this.#start];
  }

  /** Takes over one reference to each transition's lists, and one pin on each row. */
  append(transitions: readonly Transition[], readers: number): void {
    const rowCount = transitions.reduce((count, { rows }) => count + rows.length, 0);
    this.#batches.push({ transitions, rowCount, encoded: new Map(), readers });
    this.#rowCount += rowCount;
  }

  encoded(batch: Batch, group: object, encode: () => SharedUpdates | undefined): SharedUpdates | undefined {
    if (batch.encoded.has(group)) return batch.encoded.get(group);
    const updates = encode();
    batch.encoded.set(group, updates);
    this.#encodedBytes += updates?.size ?? 0;
    return updates;
  }

  /** One reader has done with the batch. */
  release(batch: Batch): void {
    batch.readers--;
    while (this.#batches[0]?.readers === 0) {
      const [{ transitions, rowCount, encoded }] = this.#batches.splice(0, 1);
      this.#start++;
      this.#rowCount -= rowCount;
      for (const updates of encoded.values()) this.#encodedBytes -= updates?.size ?? 0;
      for (const { before, after, rows } of transitions) {
        this.#table.lists.release(before);
        this.#table.lists.release(after);
        for (const row of rows) this.#table.unpin(row);
      }
    }
  }
}
