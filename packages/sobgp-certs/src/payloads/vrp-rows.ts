// VRPs of one family as rows of a typed array: 20 octets for IPv4, 32 for IPv6. They are plain
// data, so that they can pass from a worker thread.
import { addressWord, type Family, type Prefix, withRoom, wordMask } from "@sobgp/bgp-wire";
import { isPause, type Steps } from "./steps.ts";

/** A Validated ROA Payload (RFC 6811 §2). */
export interface Vrp {
  readonly prefix: Prefix;
  readonly maxLength: number;
  readonly asn: number;
}

export interface VrpRows {
  readonly family: Family;
  readonly stride: number;
  /** For each row: the address words, then the four cells below. */
  cells: Int32Array;
  count: number;
}

// Counted back from the end of the row. The cells before EXPIRES are the key, in sorting order.
const LENGTHS = 4;
const ASN = 3;
const EXPIRES = 2;
const TAG = 1;

/** The expiry, in seconds since the epoch, of a VRP that has none. */
export const NEVER = 0xffffffff;

export function newRows(family: Family, capacity = 0): VrpRows {
  const stride = (family === 4 ? 1 : 4) + LENGTHS;
  return { family, stride, cells: new Int32Array(capacity * stride), count: 0 };
}

/** `tag` is a number for the caller's own use. */
export function addRow(rows: VrpRows, { prefix, maxLength, asn }: Vrp, expires: number, tag: number): void {
  const end = ++rows.count * rows.stride;
  const cells = withRoom(rows.cells, end);
  rows.cells = cells;
  for (let word = 0; word < rows.stride - LENGTHS; word++) {
    cells[end - rows.stride + word] = addressWord(prefix, word);
  }
  cells[end - LENGTHS] = (prefix.length << 8) | maxLength;
  cells[end - ASN] = asn;
  cells[end - EXPIRES] = expires;
  cells[end - TAG] = tag;
}

/** `target` must have the capacity. */
export function copyRow(target: VrpRows, source: VrpRows, row: number): void {
  const { stride } = source;
  const at = target.count++ * stride;
  for (let cell = 0; cell < stride; cell++) target.cells[at + cell] = source.cells[row * stride + cell];
}

function cellAt(rows: VrpRows, row: number, fromEnd: number): number {
  return rows.cells[(row + 1) * rows.stride - fromEnd];
}

export const maxLengthAt = (rows: VrpRows, row: number): number => cellAt(rows, row, LENGTHS) & 0xff;
export const asnAt = (rows: VrpRows, row: number): number => cellAt(rows, row, ASN) >>> 0;
export const expiresAt = (rows: VrpRows, row: number): number => cellAt(rows, row, EXPIRES) >>> 0;
export const tagAt = (rows: VrpRows, row: number): number => cellAt(rows, row, TAG);
export const lengthAt = (rows: VrpRows, row: number): number => cellAt(rows, row, LENGTHS) >> 8;

export function prefixAt(rows: VrpRows, row: number): Prefix {
  const { family, cells } = rows;
  const at = row * rows.stride;
  const wide = family === 6;
  return {
    family,
    w0: cells[at],
    w1: wide ? cells[at + 1] : 0,
    w2: wide ? cells[at + 2] : 0,
    w3: wide ? cells[at + 3] : 0,
    length: lengthAt(rows, row),
  };
}

export function vrpAt(rows: VrpRows, row: number): Vrp {
  return { prefix: prefixAt(rows, row), maxLength: maxLengthAt(rows, row), asn: asnAt(rows, row) };
}

export function rowCovers(rows: VrpRows, row: number, prefix: Prefix): boolean {
  const length = lengthAt(rows, row);
  if (length > prefix.length) return false;
  for (let word = 0; word * 32 < length; word++) {
    const bits = addressWord(prefix, word) & wordMask(length - word * 32);
    if (bits !== rows.cells[row * rows.stride + word]) return false;
  }
  return true;
}

/** Whether the row sorts after every VRP for this very prefix. */
export function rowFollows(rows: VrpRows, row: number, prefix: Prefix): boolean {
  for (let word = 0; word < rows.stride - LENGTHS; word++) {
    const own = rows.cells[row * rows.stride + word];
    const other = addressWord(prefix, word);
    if (own !== other) return own >>> 0 > other >>> 0;
  }
  return lengthAt(rows, row) > prefix.length;
}

/** By address, length, maximum length and AS. A row past the end sorts last, which suits merging. */
export function compareRows(a: VrpRows, rowA: number, b: VrpRows, rowB: number): number {
  if (rowA >= a.count) return 1;
  if (rowB >= b.count) return -1;
  const { stride } = a;
  for (let cell = 0; cell < stride - EXPIRES; cell++) {
    const left = a.cells[rowA * stride + cell];
    const right = b.cells[rowB * stride + cell];
    if (left !== right) return left >>> 0 < right >>> 0 ? -1 : 1;
  }
  return 0;
}

const DIGIT_BITS = 11;

/** The row numbers in the order of the addresses' first words, equal ones as they came: a radix sort. */
function* orderOfFirstWords({ cells, stride, count }: VrpRows): Steps<Int32Array> {
  let order = new Int32Array(count);
  for (let row = 0; row < count; row++) order[row] = row;
  const wordOf = (row: number): number => cells[row * stride] >>> 0;
  // Validators mostly write them in order.
  if (order.every((row) => row === 0 || wordOf(row - 1) <= wordOf(row))) return order;
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const digitOf = (row: number): number => (wordOf(row) >>> shift) & ((1 << DIGIT_BITS) - 1);
    const starts = new Int32Array((1 << DIGIT_BITS) + 1);
    for (let row = 0; row < count; row++) starts[digitOf(row) + 1]++;
    for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
    const sorted = new Int32Array(count);
    for (let at = 0; at < count; at++) {
      sorted[starts[digitOf(order[at])]++] = order[at];
      if (isPause(at)) yield;
    }
    order = sorted;
  }
  return order;
}

/**
 * The row numbers in sorted order, equal rows as they came. A merge sort finishes the job, since that can
 * pause and has little to do where the rows are nearly in order.
 */
export function* sortedOrder(rows: VrpRows): Steps<Int32Array> {
  const { count } = rows;
  const order = yield* orderOfFirstWords(rows);
  const spare = new Int32Array(count);
  let work = 0;
  for (let width = 1; width < count; width *= 2) {
    for (let middle = width; middle < count; middle += 2 * width) {
      const end = Math.min(middle + width, count);
      // Only the tail of the left run that belongs after the right run's head has to move.
      let at = middle;
      for (; at > middle - width && compareRows(rows, order[at - 1], rows, order[middle]) > 0; at--) {
        spare[at - 1] = order[at - 1];
        if (isPause(work++)) yield;
      }
      for (let left = at, right = middle; left < middle; at++) {
        const takeLeft = right === end || compareRows(rows, spare[left], rows, order[right]) <= 0;
        order[at] = takeLeft ? spare[left++] : order[right++];
        if (isPause(work++)) yield;
      }
      if (isPause(work++)) yield;
    }
  }
  return order;
}
