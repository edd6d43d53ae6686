// What one neighbor is still owed in one family. Nothing records what it was sent: it either follows
// the journal, and then holds what was published at its position, or has the difference in its backlog.
import { encodeEndOfRib } from "@sobgp/bgp-wire";
import type { Route } from "../table/route.ts";
import type { RouteTable } from "../table/route-table.ts";
import { Backlog, CHUNK, Holds } from "./backlog.ts";
import { catchUp } from "./catch-up.ts";
import type { ExportGroup } from "./export-group.ts";
import { NO_DELTA } from "./exporter.ts";
import type { Batch, Journal } from "./journal.ts";
import type { Delivery } from "./shared-updates.ts";

/** Where the messages go. The buffers are shared with other neighbors, and must not be changed. */
export interface Sink {
  readonly writable: boolean;
  send(buffers: readonly Uint8Array[]): void;
}

/** The messages that frame an enhanced route refresh (RFC 7313 §4). */
export interface RefreshMarkers {
  readonly begin: Uint8Array;
  readonly end: Uint8Array;
}

export interface FeedHost {
  readonly table: RouteTable;
  readonly journal: Journal;
  readonly configuredAses: ReadonlySet<number>;
}

/** The most that one neighbor is handed at a time, unless a single prefix takes more. */
const MAX_CATCH_UP_BYTES = 2 << 20;

export class Feed {
  readonly asn: number;
  /** How many routes the neighbor has been sent and still holds. */
  routeCount = 0;
  readonly #host: FeedHost;
  readonly #sink: Sink;
  readonly #backlog: Backlog;
  #group: ExportGroup;
  #position: number;
  #isJoining = true;
  /** How many rows it catches up on at a time: a whole chunk, unless their routes are very large. */
  #span = CHUNK;
  /** The sending of the whole table that is under way: the chunks it still needs, and what ends it. */
  #pass: { readonly chunks: Set<number>; readonly marker: Uint8Array | undefined } | undefined;
  /** A refresh waits for the pass before it, so that its markers never overtake End-of-RIB (RFC 7313 §4). */
  #wantedRefresh: { readonly markers: RefreshMarkers | undefined } | undefined;

  constructor(host: FeedHost, group: ExportGroup, asn: number, sink: Sink) {
    this.asn = asn;
    this.#host = host;
    this.#sink = sink;
    this.#group = group;
    this.#position = host.journal.end;
    this.#backlog = new Backlog(host.table);
    this.#backlog.oweEverything();
    this.#pass = { chunks: new Set(this.#backlog.chunks), marker: encodeEndOfRib(host.table.family) };
    group.countMember(asn, 1);
    group.countJoining(1);
  }

  get group(): ExportGroup {
    return this.#group;
  }

  get position(): number {
    return this.#position;
  }

  /** Whether it has read the journal and could take more. */
  get isWaiting(): boolean {
    return this.#position === this.#host.journal.end && this.#sink.writable;
  }

  /** Whether `deliver` would send anything now. */
  get isDue(): boolean {
    const hasWork = this.#position < this.#host.journal.end || !this.#backlog.isEmpty;
    return (hasWork || this.#pass !== undefined || this.#wantedRefresh !== undefined) && this.#sink.writable;
  }

  /** Sends one bounded share of what is owed. */
  deliver(): void {
    const { journal } = this.#host;
    for (let rows = 0; this.#position < journal.end; ) {
      if (!this.#sink.writable || rows >= 2 * CHUNK) return;
      const batch = journal.at(this.#position++);
      rows += batch.rowCount;
      const updates = this.#overlapsBacklog(batch)
        ? undefined
        : journal.encoded(batch, this.#group, () => this.#group.encode(batch.transitions));
      if (updates) this.#send(updates.for(this.asn));
      else this.#miss(batch);
      journal.release(batch);
    }
    if (!this.#sink.writable) return;
    if (this.#pass === undefined && this.#wantedRefresh) this.#beginRefresh(this.#wantedRefresh.markers);
    const chunk = this.#backlog.oldestChunk;
    if (chunk !== undefined) this.#sendChunk(chunk);
    if (this.#pass?.chunks.size === 0) this.#endPass(this.#pass.marker);
  }

  /** Moves all that it has not read from the journal into the backlog. */
  fallBehind(): void {
    const { journal } = this.#host;
    while (this.#position < journal.end) {
      const batch = journal.at(this.#position++);
      this.#miss(batch);
      journal.release(batch);
    }
  }

  refresh(markers?: RefreshMarkers): void {
    this.#wantedRefresh = { markers };
  }

  /** For a group that chooses the same routes but writes some, or all, of them differently. */
  regroup(
    group: ExportGroup,
    differences: "all" | { rows: readonly number[]; test: (route: Route) => boolean },
  ): void {
    this.fallBehind();
    this.#count(-1);
    this.#group = group;
    this.#count(1);
    if (differences === "all") this.#backlog.oweEverythingAgain();
    else
      for (const row of differences.rows)
        if (this.#choose(this.#host.table.published(row)).some(differences.test)) this.#backlog.oweAgain(row);
  }

  close(): void {
    const { journal } = this.#host;
    while (this.#position < journal.end) journal.release(journal.at(this.#position++));
    for (let chunk = this.#backlog.oldestChunk; chunk !== undefined; chunk = this.#backlog.oldestChunk) {
      this.#backlog.settle(chunk, CHUNK);
    }
    this.#count(-1);
    this.#pass = undefined;
    this.#wantedRefresh = undefined;
  }

  #count(change: 1 | -1): void {
    this.#group.countMember(this.asn, change);
    if (this.#isJoining) this.#group.countJoining(change);
  }

  #choose(list: number): readonly Route[] {
    return this.#group.exporter.policy.choose(this.#host.table.lists.read(list), this.asn);
  }

  #overlapsBacklog({ transitions }: Batch): boolean {
    if (this.#backlog.isEmpty) return false;
    return transitions.some(({ rows }) => rows.some((row) => this.#backlog.holds(row) !== Holds.Current));
  }

  #miss({ transitions }: Batch): void {
    const { exporter } = this.#group;
    for (const { before, after, rows } of transitions) {
      if (rows.every((row) => this.#backlog.holds(row) >= Holds.Nothing)) continue;
      const held = this.#choose(before);
      if (exporter.delta(held, this.#choose(after), this.asn) === NO_DELTA) continue;
      const heldIds = held.map((route) => exporter.pathId(route));
      for (const row of rows) this.#backlog.miss(row, heldIds);
    }
  }

  #sendChunk(chunk: number): void {
    const isFresh = this.#isJoining && this.#backlog.lacksAllOf(chunk);
    const dump = isFresh ? this.#group.dump(chunk, this.asn, this.#host.configuredAses) : undefined;
    const delivery = dump?.for(this.asn) ?? this.#catchUp(chunk);
    if (this.#backlog.settle(chunk, dump ? CHUNK : this.#span)) this.#pass?.chunks.delete(chunk);
    this.#send(delivery);
    const isSmall =
      this.#span < CHUNK && delivery.buffers.every(({ length }) => length < MAX_CATCH_UP_BYTES / 4);
    if (isSmall) this.#span *= 2;
  }

  #catchUp(chunk: number): Delivery {
    for (; ; this.#span /= 2) {
      const maxBytes = this.#span > 1 ? MAX_CATCH_UP_BYTES : Number.POSITIVE_INFINITY;
      const owed = this.#backlog.owed(chunk, this.#span);
      const delivery = catchUp(this.#group.exporter, this.#host.table, this.asn, owed, maxBytes);
      if (delivery) return delivery;
    }
  }

  #beginRefresh(markers: RefreshMarkers | undefined): void {
    this.#wantedRefresh = undefined;
    this.#backlog.oweEverythingAgain();
    this.#pass = { chunks: new Set(this.#backlog.chunks), marker: markers?.end };
    if (markers) this.#sink.send([markers.begin]);
  }

  #endPass(marker: Uint8Array | undefined): void {
    this.#pass = undefined;
    if (this.#isJoining) this.#group.countJoining(-1);
    this.#isJoining = false;
    if (marker) this.#sink.send([marker]);
  }

  #send({ buffers, growth }: Delivery): void {
    this.routeCount += growth;
    if (buffers.length > 0) this.#sink.send(buffers);
  }
}
