import type { RouteTable } from "../table/route-table.ts";

/** Rows are published, and backlogs worked off, this many at a time. */
export const CHUNK = 8192;

/** What a neighbor holds for a prefix that it is owed. */
export const Holds = {
  /** It is owed nothing. */
  Current: 0b00,
  /** The published routes, but it asked for them again. */
  Published: 0b01,
  Nothing: 0b10,
  /** Older routes, so the row is pinned until it has been told. */
  Older: 0b11,
} as const;

/** Rows, by the path identifiers that the neighbor holds for them. */
export type Owed = Map<readonly number[] | "published", number[]>;

const NO_IDS: readonly number[] = [];
const WITHOUT_ADD_PATH: readonly number[] = [0];

/** The prefixes that one neighbor is owed: state, not history, at two bits for each. */
export class Backlog {
  readonly #table: RouteTable;
  /** By chunk. A missing chunk is all `Current`. */
  readonly #chunks = new Map<number, Uint8Array>();
  /** With ADD-PATH, the identifiers behind each `Older`. */
  readonly #heldIds = new Map<number, readonly number[]>();
  /** How many rows of the oldest chunk have had their turn, if it is being sent in parts. */
  #done = 0;

  constructor(table: RouteTable) {
    this.#table = table;
  }

  get isEmpty(): boolean {
    return this.#chunks.size === 0;
  }

  /** In the order in which they became owed, so that none waits for ever. */
  get chunks(): number[] {
    return [...this.#chunks.keys()];
  }

  get oldestChunk(): number | undefined {
    return this.#chunks.keys().next().value;
  }

  holds(row: number): number {
    const states = this.#chunks.get(Math.floor(row / CHUNK));
    return states === undefined ? Holds.Current : stateIn(states, row);
  }

  /** For a neighbor that has just come up. */
  oweEverything(): void {
    for (let chunk = 0; chunk * CHUNK < this.#table.prefixes.end; chunk++) {
      const rows = Math.min(CHUNK, this.#table.prefixes.end - chunk * CHUNK);
      this.#statesOf(chunk).fill(Holds.Nothing * 0b01010101, 0, Math.ceil(rows / 4));
    }
  }

  oweAgain(row: number): void {
    if (this.holds(row) === Holds.Current) this.#set(row, Holds.Published);
  }

  oweEverythingAgain(): void {
    this.#done = 0;
    for (let chunk = 0; chunk * CHUNK < this.#table.prefixes.end; chunk++) {
      const states = this.#statesOf(chunk);
      // Sets the low bit of each pair whose high bit is clear.
      for (let at = 0; at < states.length; at++) states[at] |= (~states[at] >> 1) & 0b01010101;
    }
  }

  /** Notes a change that the neighbor was not sent. If it missed an earlier one, that says what it holds. */
  miss(row: number, heldIds: readonly number[]): void {
    if (this.holds(row) >= Holds.Nothing) return;
    this.#set(row, heldIds.length === 0 ? Holds.Nothing : Holds.Older);
    if (heldIds.length === 0) return;
    this.#table.pin(row);
    if (heldIds[0] !== 0) this.#heldIds.set(row, heldIds);
  }

  /** Whether the neighbor holds none of the chunk's published routes, as after coming up. */
  lacksAllOf(chunk: number): boolean {
    if (this.#done > 0) return false;
    const states = this.#statesOf(chunk);
    const end = Math.min((chunk + 1) * CHUNK, this.#table.prefixes.end);
    for (let row = chunk * CHUNK; row < end; row++) if (stateIn(states, row) !== Holds.Nothing) return false;
    return true;
  }

  /**
   * Clears the next `span` rows of the oldest chunk once they are encoded; until then they keep their
   * prefixes. Returns whether that reached the chunk's end.
   */
  settle(chunk: number, span: number): boolean {
    const states = this.#statesOf(chunk);
    const start = this.#done;
    const end = Math.min(start + span, CHUNK);
    for (let at = start >> 2; 4 * at < end; at++) {
      if ((states[at] & (states[at] >> 1) & 0b01010101) === 0) continue;
      for (let offset = Math.max(start, 4 * at); offset < Math.min(end, 4 * at + 4); offset++) {
        if (stateIn(states, offset) !== Holds.Older) continue;
        this.#heldIds.delete(chunk * CHUNK + offset);
        this.#table.unpin(chunk * CHUNK + offset);
      }
    }
    const inParts = end - start < CHUNK;
    if (inParts)
      for (let offset = start; offset < end; offset++) this.#set(chunk * CHUNK + offset, Holds.Current);
    this.#done = end % CHUNK;
    if (end < CHUNK) return false;
    this.#chunks.delete(chunk);
    // What has changed behind us goes to the back of the line.
    if (inParts && states.some(Boolean)) this.#chunks.set(chunk, states);
    return true;
  }

  /** What is owed for the next `span` rows of the oldest chunk. */
  owed(chunk: number, span: number): Owed {
    const states = this.#statesOf(chunk);
    const start = chunk * CHUNK + this.#done;
    const end = Math.min(start + span, (chunk + 1) * CHUNK, this.#table.prefixes.end);
    const owed: Owed = new Map();
    for (let row = start; row < end; row++) {
      const holds = stateIn(states, row);
      if (holds === Holds.Current) continue;
      const older = holds === Holds.Older ? (this.#heldIds.get(row) ?? WITHOUT_ADD_PATH) : NO_IDS;
      const held = holds === Holds.Published ? "published" : older;
      const rows = owed.get(held);
      if (rows === undefined) owed.set(held, [row]);
      else rows.push(row);
    }
    return owed;
  }

  #set(row: number, holds: number): void {
    const states = this.#statesOf(Math.floor(row / CHUNK));
    const at = (row % CHUNK) >> 2;
    const shift = (row & 3) << 1;
    states[at] = (states[at] & ~(0b11 << shift)) | (holds << shift);
  }

  #statesOf(chunk: number): Uint8Array {
    let states = this.#chunks.get(chunk);
    if (states === undefined) {
      states = new Uint8Array(CHUNK / 4);
      this.#chunks.set(chunk, states);
    }
    return states;
  }
}

function stateIn(states: Uint8Array, row: number): number {
  return (states[(row % CHUNK) >> 2] >> ((row & 3) << 1)) & 0b11;
}
