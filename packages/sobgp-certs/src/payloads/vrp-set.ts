import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import { isPause, runToEnd, type Steps } from "./steps.ts";
import {
  addRow,
  compareRows,
  copyRow,
  expiresAt,
  NEVER,
  newRows,
  sortedOrder,
  tagAt,
  type Vrp,
  type VrpRows,
  vrpAt,
} from "./vrp-rows.ts";
import { indexRows, type VrpTable, visitDifferences } from "./vrp-table.ts";

/** The VRPs of one source. A row's tag is its place in `objects`. */
export interface VrpSet {
  readonly ipv4: VrpTable;
  readonly ipv6: VrpTable;
  readonly objects: readonly (string | undefined)[];
}

/** What a source knows of a payload beyond its content. */
export interface Provenance {
  /** The last moment at which it counts, in ms since the epoch. */
  readonly expires?: number;
  /** The URI of the signed object, or else the name of its trust anchor. */
  readonly object?: string;
}

export function tableFor(set: VrpSet, prefix: Prefix): VrpTable {
  return prefix.family === 4 ? set.ipv4 : set.ipv6;
}

export function secondOf(time: number | undefined): number {
  return time === undefined ? NEVER : Math.min(NEVER, Math.max(0, Math.floor(time / 1000)));
}

/** Collects VRPs in any order. Of equal ones it keeps the one that lasts longest. */
export class VrpSetBuilder {
  readonly #rows = { 4: newRows(4), 6: newRows(6) };
  readonly #tags = new Map<string | undefined, number>();
  #lastObject: string | undefined;
  #lastTag = -1;

  add(vrp: Vrp, { expires, object }: Provenance = {}): void {
    if (this.#lastTag < 0 || object !== this.#lastObject) {
      this.#lastObject = object;
      this.#lastTag = this.#tags.get(object) ?? this.#tags.size;
      this.#tags.set(object, this.#lastTag);
    }
    addRow(this.#rows[vrp.prefix.family], vrp, secondOf(expires), this.#lastTag);
  }

  *finish(): Steps<VrpSet> {
    const objects = [...this.#tags.keys()];
    return { ipv4: yield* distinct(this.#rows[4]), ipv6: yield* distinct(this.#rows[6]), objects };
  }
}

function* distinct(rows: VrpRows): Steps<VrpTable> {
  const order = yield* sortedOrder(rows);
  const kept = newRows(rows.family, rows.count);
  for (let at = 0; at < order.length; at++) {
    const last = kept.count - 1;
    if (last < 0 || compareRows(kept, last, rows, order[at]) !== 0) copyRow(kept, rows, order[at]);
    else if (expiresAt(rows, order[at]) > expiresAt(kept, last)) {
      kept.count--;
      copyRow(kept, rows, order[at]);
    }
    if (isPause(at)) yield;
  }
  return yield* indexRows(kept);
}

export const NO_VRPS: VrpSet = runToEnd(new VrpSetBuilder().finish());

/** An announcement of a VRP that is held already, or a withdrawal of one that is not. */
export class VrpConflictError extends Error {
  override name = "VrpConflictError";
  readonly announced: boolean;

  constructor({ prefix, maxLength, asn }: Vrp, announced: boolean) {
    const problem = announced ? "is announced twice" : "is withdrawn, but was never announced";
    super(`${formatPrefix(prefix)}-${maxLength} AS${asn} ${problem}`);
    this.announced = announced;
  }
}

const ANNOUNCED = 0;
const WITHDRAWN = 1;

/** Announcements and withdrawals, as an RTR cache sends them. */
export class VrpEdits {
  readonly #rows = { 4: newRows(4), 6: newRows(6) };

  add(vrp: Vrp, announced: boolean): void {
    addRow(this.#rows[vrp.prefix.family], vrp, NEVER, announced ? ANNOUNCED : WITHDRAWN);
  }

  /** Leaves `base` as it is. Throws VrpConflictError. */
  *applyTo(base: VrpSet): Steps<VrpSet> {
    const ipv4 = yield* edited(base.ipv4, this.#rows[4]);
    return { ipv4, ipv6: yield* edited(base.ipv6, this.#rows[6]), objects: base.objects };
  }
}

function* edited(base: VrpTable, edits: VrpRows): Steps<VrpTable> {
  if (edits.count === 0) return base;
  const order = yield* sortedOrder(edits);
  const result = newRows(base.family, base.count + edits.count);
  for (let row = 0, at = 0; row < base.count || at < edits.count; ) {
    const edit = at < edits.count ? order[at] : edits.count;
    if (compareRows(base, row, edits, edit) <= 0) copyRow(result, base, row++);
    else {
      const announced = tagAt(edits, edit) === ANNOUNCED;
      const held = result.count > 0 && compareRows(result, result.count - 1, edits, edit) === 0;
      if (announced === held) throw new VrpConflictError(vrpAt(edits, edit), announced);
      if (announced) copyRow(result, edits, edit);
      else result.count--;
      at++;
    }
    if (isPause(row + at)) yield;
  }
  return yield* indexRows(result);
}

/** Visits each VRP that only one of the sets holds, whatever its expiry. */
export function* visitVrpChanges(
  before: VrpSet,
  after: VrpSet,
  visit: (vrp: Vrp, added: boolean) => void,
): Steps<void> {
  for (const family of ["ipv4", "ipv6"] as const) {
    yield* visitDifferences([before[family], 0], [after[family], 0], (table, row, added) => {
      visit(vrpAt(table, row), added);
      return true;
    });
  }
}
