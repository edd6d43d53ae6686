// Each distinct (source, next hop, attributes) is stored once, as wire bytes, and shared by all its
// prefixes. What the decision process compares is read out once, into columns.
import {
  asPathLength,
  ByteWriter,
  HASH_SEED,
  HashIndex,
  mixHash,
  type NextHop,
  nextHopLength,
  PathAttributes,
  RowAllocator,
  readI32,
  readNextHop,
  SegmentType,
  withRoom,
  writeNextHop,
} from "@sobgp/bgp-wire";
import { ByteArena } from "./byte-arena.ts";
import { type Source, Sources } from "./source.ts";

const DEFAULT_LOCAL_PREF = 100;

const LOCATION = 0;
const LENGTH = 1;
const HASH = 2;
const REFERENCES = 3;
const LOCAL_PREF = 4;
const PATH_LENGTH_AND_ORIGIN = 5;
const MED = 6;
const NEIGHBOR_AS = 7;
const PATH_SIGNATURE = 8;
const SOURCE = 9;
const REGIONS = 10;
const STRIDE = 11;

/** Two bits that an AS sets in the signature of each path that holds it: a 32-bit Bloom filter. */
export function signatureOf(asn: number): number {
  const hash = Math.imul(asn, 0x9e3779b1);
  return (1 << (hash >>> 27)) | (1 << (hash >>> 22));
}

export class AttributeSets {
  readonly #rows = new RowAllocator();
  readonly #index = new HashIndex();
  #arena = new ByteArena();
  #cells: Int32Array = new Int32Array(16 * STRIDE);
  readonly #sources = new Sources();
  /** The stored form of the set being looked up: the next hop's length, the next hop, the attributes. */
  readonly #key = new ByteWriter(4096);

  get size(): number {
    return this.#rows.size;
  }

  get end(): number {
    return this.#rows.end;
  }

  /** Returns the set's row, with one reference that the caller must release. */
  intern(source: Source, nextHop: NextHop, attributes: PathAttributes): number {
    const key = this.#key;
    key.truncate(0);
    writeNextHop(key.u8(nextHopLength(nextHop)), nextHop);
    const { length } = key.bytes(attributes.bytes, attributes.start, attributes.end);
    // Padding, so that the hash can read whole words.
    const bytes = key.u32(0).buffer;
    let hash = mixHash(mixHash(HASH_SEED, source.neighbor.id), source.routerId);
    for (let at = 0; at < length; at += 4) hash = mixHash(hash, readI32(bytes, at));

    let row = this.#index.first(hash);
    while (row !== 0 && !(this.source(row) === source && this.#holds(row, bytes, length)))
      row = this.#index.next(hash);
    if (row === 0) {
      row = this.#store(source, hash, bytes, length);
      this.#summarize(row, attributes);
    }
    this.retain(row);
    return row;
  }

  retain(row: number): void {
    this.#cells[row * STRIDE + REFERENCES]++;
  }

  release(row: number): void {
    const cells = this.#cells;
    const at = row * STRIDE;
    if (--cells[at + REFERENCES] > 0) return;
    this.source(row).neighbor.attributeBytes -= cells[at + LENGTH];
    this.#index.remove(cells[at + HASH], row);
    this.#arena.free(cells[at + LOCATION], cells[at + LENGTH]);
    cells[at + PATH_SIGNATURE] = 0;
    this.#sources.release(cells[at + SOURCE]);
    cells[at + SOURCE] = 0;
    cells[at + REGIONS] = 0;
    this.#rows.release(row);
  }

  source(row: number): Source {
    const source = this.#sources.get(this.#cells[row * STRIDE + SOURCE]);
    if (source === undefined) throw new Error(`attribute set ${row} was used after its release`);
    return source;
  }

  /** A view that holds for as long as the set does. */
  attributes(row: number): PathAttributes {
    const location = this.#cells[row * STRIDE + LOCATION];
    const page = this.#arena.page(location);
    const start = this.#arena.offset(location);
    return new PathAttributes(page, start + 1 + page[start], start + this.#cells[row * STRIDE + LENGTH]);
  }

  nextHop(row: number): NextHop {
    const location = this.#cells[row * STRIDE + LOCATION];
    const page = this.#arena.page(location);
    const start = this.#arena.offset(location);
    const nextHop = readNextHop(page, start + 1, page[start]);
    if (nextHop === undefined) throw new Error(`attribute set ${row} has no next hop`);
    return nextHop;
  }

  byteLength(row: number): number {
    return this.#cells[row * STRIDE + LENGTH];
  }

  localPref(row: number): number {
    return this.#cells[row * STRIDE + LOCAL_PREF] >>> 0;
  }

  pathLength(row: number): number {
    return this.#cells[row * STRIDE + PATH_LENGTH_AND_ORIGIN] >> 2;
  }

  origin(row: number): number {
    return this.#cells[row * STRIDE + PATH_LENGTH_AND_ORIGIN] & 3;
  }

  /** A missing MED counts as 0 (RFC 4271 §9.1.2.2 c). */
  med(row: number): number {
    return this.#cells[row * STRIDE + MED] >>> 0;
  }

  /** The AS within which MEDs are comparable; 0 for our own. */
  neighborAs(row: number): number {
    return this.#cells[row * STRIDE + NEIGHBOR_AS] >>> 0;
  }

  /** 0 for an empty path, and for a row that is free. */
  pathSignature(row: number): number {
    return this.#cells[row * STRIDE + PATH_SIGNATURE];
  }

  /** The regions of the route tables in which the set has been used. */
  regions(row: number): number {
    return this.#cells[row * STRIDE + REGIONS];
  }

  addRegion(row: number, region: number): void {
    this.#cells[row * STRIDE + REGIONS] |= region;
  }

  /** The sets from `start` to `end` with a path whose signature has all these bits. */
  withSignature(bits: number, start: number, end: number): number[] {
    const cells = this.#cells;
    const rows: number[] = [];
    for (let row = start; row < end; row++) {
      const signature = cells[row * STRIDE + PATH_SIGNATURE];
      if ((signature & bits) === bits && signature !== 0) rows.push(row);
    }
    return rows;
  }

  pathIncludes(row: number, asn: number): boolean {
    const bits = signatureOf(asn);
    return (this.pathSignature(row) & bits) === bits && this.attributes(row).someAs((each) => each === asn);
  }

  #holds(row: number, bytes: Uint8Array, length: number): boolean {
    if (this.#cells[row * STRIDE + LENGTH] !== length) return false;
    const location = this.#cells[row * STRIDE + LOCATION];
    const page = this.#arena.page(location);
    const start = this.#arena.offset(location);
    for (let at = 0; at < length; at++) if (page[start + at] !== bytes[at]) return false;
    return true;
  }

  #store(source: Source, hash: number, bytes: Uint8Array, length: number): number {
    if (this.#arena.isTooFragmentedFor(length)) this.#compact();
    const row = this.#rows.take();
    const location = this.#arena.allocate(length);
    const page = this.#arena.page(location);
    const start = this.#arena.offset(location);
    for (let at = 0; at < length; at++) page[start + at] = bytes[at];
    const cells = withRoom(this.#cells, (row + 1) * STRIDE);
    this.#cells = cells;
    cells[row * STRIDE + LOCATION] = location;
    cells[row * STRIDE + LENGTH] = length;
    cells[row * STRIDE + HASH] = hash;
    cells[row * STRIDE + SOURCE] = this.#sources.retain(source);
    this.#index.add(hash, row);
    source.neighbor.attributeBytes += length;
    return row;
  }

  /** Moves every set to a new arena. The old pages stay as they are, for any views of them. */
  #compact(): void {
    const cells = this.#cells;
    const old = this.#arena;
    const arena = new ByteArena();
    for (let at = STRIDE; at < this.#rows.end * STRIDE; at += STRIDE) {
      if (cells[at + REFERENCES] === 0) continue;
      const from = cells[at + LOCATION];
      const bytes = old.page(from).subarray(old.offset(from), old.offset(from) + cells[at + LENGTH]);
      const to = arena.allocate(bytes.length);
      arena.page(to).set(bytes, arena.offset(to));
      cells[at + LOCATION] = to;
    }
    this.#arena = arena;
  }

  #summarize(row: number, attributes: PathAttributes): void {
    const cells = this.#cells;
    const at = row * STRIDE;
    const path = attributes.asPath;
    cells[at + LOCAL_PREF] = attributes.localPref ?? DEFAULT_LOCAL_PREF;
    cells[at + PATH_LENGTH_AND_ORIGIN] = (asPathLength(path) << 2) | attributes.origin;
    cells[at + MED] = attributes.med ?? 0;
    cells[at + NEIGHBOR_AS] = path.length > 0 && path[0].type === SegmentType.Sequence ? path[0].asns[0] : 0;
    for (const { asns } of path) for (const asn of asns) cells[at + PATH_SIGNATURE] |= signatureOf(asn);
  }
}
