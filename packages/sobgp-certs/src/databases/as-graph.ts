// Who lists whom (§6.1.5, §6.1.6). A link is two entries here, one made by each end.
import type { AsPolicycert } from "../formats/as-policycert.ts";
import { inSlices, type Steps } from "../payloads/steps.ts";
import type { Edition } from "./edition.ts";
import type { Attachment } from "./views.ts";

/** Both sorted. */
interface Neighbors {
  readonly transit: readonly number[];
  readonly nonTransit: readonly number[];
}

const NO_NEIGHBORS: Neighbors = { transit: [], nonTransit: [] };

export class AsGraph {
  readonly #neighbors = new Map<number, Neighbors>();

  /** An AS that is in both lists counts as transit. */
  attachment(asn: number, neighbor: number): Attachment | undefined {
    const lists = this.#neighbors.get(asn);
    if (lists === undefined) return undefined;
    if (includes(lists.transit, neighbor)) return "transit";
    return includes(lists.nonTransit, neighbor) ? "non-transit" : undefined;
  }

  /** `policyOf` gives what each of these ASes now says, if anything. */
  *prepare(
    ases: Iterable<number>,
    policyOf: (asn: number) => AsPolicycert | undefined,
  ): Steps<Edition<number>> {
    const changed: number[] = [];
    const lists: Neighbors[] = [];
    yield* inSlices(ases, (asn) => {
      const before = this.#neighbors.get(asn) ?? NO_NEIGHBORS;
      const { transit, nonTransit } = policyOf(asn) ?? NO_NEIGHBORS;
      const after = { transit: sorted(transit), nonTransit: sorted(nonTransit) };
      if (same(before.transit, after.transit) && same(before.nonTransit, after.nonTransit)) return;
      changed.push(asn);
      lists.push(after);
    });
    const publish = (): void => {
      for (const [index, asn] of changed.entries()) {
        const { transit, nonTransit } = lists[index];
        if (transit.length + nonTransit.length === 0) this.#neighbors.delete(asn);
        else this.#neighbors.set(asn, lists[index]);
      }
    };
    return { changed, publish };
  }
}

function sorted(list: readonly number[]): readonly number[] {
  const isSorted = list.every((asn, index) => index === 0 || list[index - 1] <= asn);
  return isSorted ? list : [...list].sort((a, b) => a - b);
}

function same(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((asn, index) => asn === b[index]);
}

function includes(list: readonly number[], asn: number): boolean {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (list[middle] < asn) low = middle + 1;
    else high = middle;
  }
  return low < list.length && list[low] === asn;
}
