// Who lists whom (§6.1.5, §6.1.6).
import type { AsPolicycert } from "../formats/as-policycert.ts";
import type { Steps } from "../payloads/steps.ts";
import type { Edition } from "./edition.ts";
import { LinkTable } from "./link-table.ts";
import type { Attachment, Link } from "./views.ts";

type Neighbors = Pick<AsPolicycert, "transit" | "nonTransit">;

const NO_NEIGHBORS: Neighbors = { transit: [], nonTransit: [] };
const LINKS_PER_STEP = 4096;

export class AsGraph {
  readonly #neighbors = new Map<number, Neighbors>();
  readonly #links = new LinkTable();

  /** An AS that is in both lists counts as transit. */
  attachment(asn: number, neighbor: number): Attachment | undefined {
    return this.#links.attachment(asn, neighbor);
  }

  /** Of two about the same neighbor, the later counts. */
  *[Symbol.iterator](): Generator<Link> {
    for (const [asn, { transit, nonTransit }] of this.#neighbors) {
      for (const neighbor of nonTransit) yield { asn, neighbor, attachment: "non-transit" };
      for (const neighbor of transit) yield { asn, neighbor, attachment: "transit" };
    }
  }

  /** `policyOf` gives what each of these ASes now says, if anything. */
  *prepare(
    ases: Iterable<number>,
    policyOf: (asn: number) => AsPolicycert | undefined,
  ): Steps<Edition<number>> {
    const changed: number[] = [];
    let work = 0;
    for (const asn of ases) {
      const before = this.#neighbors.get(asn) ?? NO_NEIGHBORS;
      const after = policyOf(asn) ?? NO_NEIGHBORS;
      if (after === NO_NEIGHBORS) this.#neighbors.delete(asn);
      else this.#neighbors.set(asn, after);
      if (!same(before.transit, after.transit) || !same(before.nonTransit, after.nonTransit)) {
        changed.push(asn);
        this.#redraft(asn, before, after);
      }
      work += 1 + countOf(before) + countOf(after);
      if (work < LINKS_PER_STEP) continue;
      work = 0;
      yield;
    }
    return { changed, publish: () => this.#links.publish() };
  }

  #redraft(asn: number, before: Neighbors, after: Neighbors): void {
    const links = this.#links;
    for (const neighbor of before.transit) links.draft(asn, neighbor, undefined);
    for (const neighbor of before.nonTransit) links.draft(asn, neighbor, undefined);
    for (const neighbor of after.nonTransit) links.draft(asn, neighbor, "non-transit");
    for (const neighbor of after.transit) links.draft(asn, neighbor, "transit");
  }
}

function countOf({ transit, nonTransit }: Neighbors): number {
  return transit.length + nonTransit.length;
}

/** In any order. */
function same(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  if (a === b || a.length === 0) return true;
  const sorted = Uint32Array.from(b).sort();
  return Uint32Array.from(a)
    .sort()
    .every((asn, index) => asn === sorted[index]);
}
