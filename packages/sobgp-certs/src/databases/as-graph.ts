// Who lists whom (§6.1.5, §6.1.6). A link is two entries here, one made by each end.
import type { AsPolicycert } from "../formats/as-policycert.ts";
import type { Attachment } from "./views.ts";

/** Both sorted. */
interface Neighbors {
  readonly transit: readonly number[];
  readonly nonTransit: readonly number[];
}

export class AsGraph {
  readonly #neighbors = new Map<number, Neighbors>();

  /** An AS that is in both lists counts as transit. */
  attachment(asn: number, neighbor: number): Attachment | undefined {
    const lists = this.#neighbors.get(asn);
    if (lists === undefined) return undefined;
    if (includes(lists.transit, neighbor)) return "transit";
    return includes(lists.nonTransit, neighbor) ? "non-transit" : undefined;
  }

  /** Says whether anything changed. */
  set(asn: number, policy: AsPolicycert | undefined): boolean {
    const before = this.#neighbors.get(asn);
    if (policy === undefined || policy.transit.length + policy.nonTransit.length === 0)
      return this.#neighbors.delete(asn);
    const after = { transit: sorted(policy.transit), nonTransit: sorted(policy.nonTransit) };
    this.#neighbors.set(asn, after);
    return (
      before === undefined ||
      !same(before.transit, after.transit) ||
      !same(before.nonTransit, after.nonTransit)
    );
  }
}

function sorted(list: readonly number[]): readonly number[] {
  return list.every((asn, index) => index === 0 || list[index - 1] <= asn)
    ? list
    : [...list].sort((a, b) => a - b);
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
