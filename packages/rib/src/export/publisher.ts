// Takes the changes out of one table and hands them to the neighbors' feeds.
import { Handling } from "../gate/verdict.ts";
import type { ExportProfile } from "../policy/export-policy.ts";
import type { BlackholeSettings } from "../policy/rewriter.ts";
import type { Route } from "../table/route.ts";
import { EMPTY } from "../table/route-lists.ts";
import type { RouteTable } from "../table/route-table.ts";
import { CHUNK } from "./backlog.ts";
import { ExportGroup } from "./export-group.ts";
import { Exporter } from "./exporter.ts";
import { Feed, type FeedHost, type Sink } from "./feed.ts";
import { Journal } from "./journal.ts";
import { Transitions } from "./transitions.ts";

export class Publisher implements FeedHost {
  readonly table: RouteTable;
  readonly journal: Journal;
  readonly feeds = new Set<Feed>();
  configuredAses: ReadonlySet<number> = new Set();
  readonly #localAsn: number;
  #blackhole: BlackholeSettings = {};
  /** By profile. */
  #groups = new Map<string, ExportGroup>();

  constructor(table: RouteTable, localAsn: number) {
    this.table = table;
    this.journal = new Journal(table);
    this.#localAsn = localAsn;
  }

  /**
   * The fastest neighbor sets the pace. While none could take more, changes wait in the table's
   * queue, where later ones replace earlier ones; but not until prefixes long gone outnumber the rest.
   */
  get isWanted(): boolean {
    const { queueLength, size } = this.table;
    if (queueLength === 0) return false;
    if (this.feeds.size === 0 || queueLength > 2 * size + CHUNK) return true;
    for (const feed of this.feeds) if (feed.isWaiting) return true;
    return false;
  }

  publish(): void {
    const { table, journal } = this;
    if (this.feeds.size === 0) {
      table.publish(CHUNK, () => {});
      return;
    }
    const transitions = new Transitions();
    table.publish(CHUNK, (row, before, after) => {
      const known = transitions.all.length;
      transitions.add(row, before, after);
      table.pin(row);
      if (transitions.all.length === known) return;
      table.lists.retain(before);
      table.lists.retain(after);
    });
    if (transitions.all.length === 0) return;
    // Before the new batch goes in, so that one large batch does not push everybody out.
    while (journal.isFull) {
      const { start } = journal;
      for (const feed of this.feeds) if (feed.position === start) feed.fallBehind();
    }
    journal.append(transitions.all, this.feeds.size);
    for (const group of this.#groups.values()) group.forgetDumps(transitions.all);
  }

  open(asn: number, profile: ExportProfile, sink: Sink): Feed {
    // With nobody to tell, catching up is quick, and the first neighbor gets no verdict that has since changed.
    if (this.feeds.size === 0) this.table.publish(this.table.queueLength, () => {});
    const feed = new Feed(this, this.#groupFor(profile), asn, sink);
    this.feeds.add(feed);
    return feed;
  }

  close(feed: Feed): void {
    if (this.feeds.delete(feed)) feed.close();
    this.#dropEmptyGroups();
  }

  /** For a profile that chooses the same routes, but writes them differently. */
  restyle(feed: Feed, profile: ExportProfile): void {
    const group = this.#groupFor(profile);
    if (group === feed.group) return;
    feed.regroup(group, "all");
    this.#dropEmptyGroups();
  }

  setBlackhole(blackhole: BlackholeSettings): void {
    if (JSON.stringify(blackhole) === JSON.stringify(this.#blackhole)) return;
    this.#blackhole = blackhole;
    this.#groups = new Map();
    const test = (route: Route): boolean => route.has(Handling.Blackhole);
    const rows = this.#publishedRows(test);
    for (const feed of this.feeds) feed.regroup(this.#groupFor(feed.group.exporter.profile), { rows, test });
  }

  #publishedRows(test: (route: Route) => boolean): number[] {
    const { table } = this;
    const rows: number[] = [];
    let last = EMPTY;
    let passes = false;
    for (let row = 1; row < table.prefixes.end; row++) {
      if (table.published(row) !== last) {
        last = table.published(row);
        passes = table.lists.read(last).some(test);
      }
      if (passes) rows.push(row);
    }
    return rows;
  }

  #groupFor(profile: ExportProfile): ExportGroup {
    const { relation, fourOctetAs, addPath, maxLength, extendedNextHop, role, gracefulShutdown, ownNextHop } =
      profile;
    const flags = [fourOctetAs, addPath, extendedNextHop, role, gracefulShutdown].map(Boolean);
    const key = JSON.stringify([relation, flags, maxLength, ownNextHop]);
    let group = this.#groups.get(key);
    if (group === undefined) {
      group = new ExportGroup(new Exporter(this.#localAsn, profile, this.#blackhole), this.table);
      this.#groups.set(key, group);
    }
    return group;
  }

  #dropEmptyGroups(): void {
    for (const [key, group] of this.#groups) if (group.isEmpty) this.#groups.delete(key);
  }
}
