import { ByteWriter, type PrefixTable, UpdateEncoder } from "@sobgp/bgp-wire";
import type { Route } from "../table/route.ts";
import type { Delta, Exporter } from "./exporter.ts";

/**
 * The bytes that a job may still write. Large attributes, many paths and many exceptions multiply, so
 * a count of prefixes does not bound them. Below zero, what was written is incomplete and of no use.
 */
export interface Budget {
  bytes: number;
}

/** Turns deltas into UPDATEs for one AS, or for ANYONE. Successive prefixes with one route share messages. */
export class DeltaWriter {
  /** How many more routes a neighbor holds after these messages. */
  growth = 0;
  readonly #exporter: Exporter;
  readonly #prefixes: PrefixTable;
  readonly #asn: number;
  readonly #budget: Budget;
  readonly #bytes: ByteWriter;
  readonly #encoder: UpdateEncoder;
  #announcing: Route | undefined;

  constructor(exporter: Exporter, prefixes: PrefixTable, asn: number, capacity: number, budget: Budget) {
    this.#exporter = exporter;
    this.#prefixes = prefixes;
    this.#asn = asn;
    this.#budget = budget;
    this.#bytes = new ByteWriter(capacity);
    this.#encoder = new UpdateEncoder(this.#bytes, exporter.profile);
  }

  write({ announced, withdrawn, growth }: Delta, rows: readonly number[]): void {
    this.growth += growth * rows.length;
    // Announcements first, so that an ADD-PATH neighbor is never left with no route in between.
    for (const route of announced) {
      if (this.#budget.bytes < 0) return;
      if (this.#announcing?.set !== route.set || this.#announcing.verdict !== route.verdict) {
        const { attributes, nextHop } = this.#exporter.rewriter.rewrite(route, this.#asn);
        this.#encoder.announce(attributes, nextHop);
        this.#announcing = route;
      }
      this.#add(rows, this.#exporter.pathId(route));
    }
    for (const pathId of withdrawn) {
      this.#encoder.withdraw();
      this.#announcing = undefined;
      this.#add(rows, pathId);
    }
  }

  /** Ends the open message, and returns the offset at which the next will start. */
  cut(): number {
    this.#encoder.flush();
    return this.#bytes.length;
  }

  finish(): Uint8Array {
    // Ending a multiprotocol message appends its attributes, which may move the bytes to a larger buffer.
    const length = this.cut();
    return this.#bytes.buffer.subarray(0, length);
  }

  #add(rows: readonly number[], pathId: number): void {
    const limit = this.#bytes.length + this.#budget.bytes;
    for (const row of rows) {
      if (this.#bytes.length > limit) break;
      this.#encoder.add(this.#prefixes.get(row), pathId);
    }
    this.#budget.bytes = limit - this.#bytes.length;
  }
}
