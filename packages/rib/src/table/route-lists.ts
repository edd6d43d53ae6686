// All the routes for a prefix form one sorted, immutable list, which equal prefixes share.
//
// Prefixes that arrive together have the same routes, so they share a list: a prefix costs one number
// however many neighbors announce it, and the decision process and the export policy run once for
// each list rather than for each prefix. Since a list never changes, its number is also a snapshot:
// comparing what neighbors were told with what is true now is comparing two numbers.
import { HASH_SEED, mixHash, RowAllocator, withRoom } from "@sobgp/bgp-wire";
import { verdictById } from "../gate/verdict.ts";
import { AttributeSets } from "./attribute-sets.ts";
import { compareRoutes } from "./decision.ts";
import { Route } from "./route.ts";

export const EMPTY = 0;

const SET = 0;
const VERDICT = 1;
const PATH_ID = 2;
const SLOT = 3;
const EPOCH = 4;
const TAIL = 5;
const REFERENCES = 6;
const STRIDE = 7;

/** Equal lists are nearly always made close together in time, so a small cache finds them. */
const RECENT_LISTS = 8192;

/** A list is the row of its first route, which points at the list of the rest. */
export class RouteLists {
  readonly sets = new AttributeSets();
  readonly #rows = new RowAllocator();
  /** Pairs of a hash and a list. A miss only costs a second copy of a list. */
  readonly #recent = new Int32Array(2 * RECENT_LISTS);
  #cells: Int32Array = new Int32Array(16 * STRIDE);

  get size(): number {
    return this.#rows.size;
  }

  firstSet(list: number): number {
    return this.#cells[list * STRIDE + SET];
  }

  firstEpoch(list: number): number {
    return this.#cells[list * STRIDE + EPOCH];
  }

  tail(list: number): number {
    return this.#cells[list * STRIDE + TAIL];
  }

  /** `marks` has a 1 for each of the attribute sets in question, and may be shorter than their table. */
  hasAnySet(list: number, marks: Uint8Array): boolean {
    const cells = this.#cells;
    for (let node = list; node !== EMPTY; node = cells[node * STRIDE + TAIL]) {
      const set = cells[node * STRIDE + SET];
      if (set < marks.length && marks[set] === 1) return true;
    }
    return false;
  }

  read(list: number): Route[] {
    const cells = this.#cells;
    let length = 0;
    for (let node = list; node !== EMPTY; node = this.tail(node)) length++;
    // An array that grows starts with room for 17, and most lists have two or three.
    const routes = new Array<Route>(length);
    for (let index = 0, node = list; index < length; index++, node = this.tail(node)) {
      const at = node * STRIDE;
      const verdict = verdictById(cells[at + VERDICT]);
      routes[index] = new Route(
        this.sets,
        cells[at + SET],
        verdict,
        cells[at + PATH_ID] >>> 0,
        cells[at + SLOT],
        cells[at + EPOCH],
        node,
      );
    }
    return routes;
  }

  /** Sorts the routes in place and returns their list, which the caller must retain at once. */
  intern(routes: Route[]): number {
    // Insertion sort: all but one route are usually in place already.
    for (let end = 1; end < routes.length; end++) {
      const route = routes[end];
      let at = end;
      for (; at > 0 && !this.#inOrder(routes[at - 1], route); at--) routes[at] = routes[at - 1];
      routes[at] = route;
    }
    let list = EMPTY;
    for (let at = routes.length - 1; at >= 0; at--) {
      const { node } = routes[at];
      list = node !== 0 && this.tail(node) === list ? node : this.#prepend(routes[at], list);
    }
    return list;
  }

  retain(list: number): void {
    if (list !== EMPTY) this.#cells[list * STRIDE + REFERENCES]++;
  }

  release(list: number): void {
    const cells = this.#cells;
    for (
      let node = list;
      node !== EMPTY && --cells[node * STRIDE + REFERENCES] === 0;
      node = this.tail(node)
    ) {
      this.sets.release(this.firstSet(node));
      cells[node * STRIDE + SET] = 0;
      this.#rows.release(node);
    }
  }

  #inOrder(a: Route, b: Route): boolean {
    const wereAdjacent = a.node !== 0 && b.node !== 0 && this.tail(a.node) === b.node;
    return wereAdjacent || compareRoutes(a, b) <= 0;
  }

  #prepend(route: Route, tail: number): number {
    const { set, verdict, pathId, slot, epoch } = route;
    const recent = this.#recent;
    const hash = mixHash(mixHash(HASH_SEED ^ set, tail), pathId ^ (verdict.id << 16));
    const place = 2 * (hash & (RECENT_LISTS - 1));
    if (recent[place] === hash && this.#starts(recent[place + 1], route, tail)) return recent[place + 1];
    const node = this.#rows.take();
    const at = node * STRIDE;
    const cells = withRoom(this.#cells, at + STRIDE);
    this.#cells = cells;
    cells[at + SET] = set;
    cells[at + VERDICT] = verdict.id;
    cells[at + PATH_ID] = pathId;
    cells[at + SLOT] = slot;
    cells[at + EPOCH] = epoch;
    cells[at + TAIL] = tail;
    recent[place] = hash;
    recent[place + 1] = node;
    this.sets.retain(set);
    this.retain(tail);
    return node;
  }

  /** Whether the list is this route and then that tail. A freed one has no set, and so is not. */
  #starts(list: number, { set, verdict, pathId, slot, epoch }: Route, tail: number): boolean {
    const cells = this.#cells;
    const at = list * STRIDE;
    const sameRoute =
      cells[at + SET] === set && cells[at + VERDICT] === verdict.id && cells[at + EPOCH] === epoch;
    return (
      sameRoute &&
      cells[at + TAIL] === tail &&
      cells[at + PATH_ID] === (pathId | 0) &&
      cells[at + SLOT] === slot
    );
  }
}
