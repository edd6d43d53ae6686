import { withRoom } from "@sobgp/bgp-wire";

const Cell = { pathId: 0, mark: 1, next: 2 } as const;
const STRIDE = 3;

/** With ADD-PATH: the mark that a member holds under each path identifier. A `Map` would be slower than the servers. */
export class HeldPaths {
  /** By prefix: where its list of cells starts. */
  #first: Int32Array = new Int32Array(1024);
  #cells: Int32Array = new Int32Array(1024);
  #end = STRIDE;

  /** Returns the mark that was there; 0 is none. */
  replace(prefix: number, pathId: number, mark: number): number {
    this.#first = withRoom(this.#first, prefix + 1);
    let at = this.#first[prefix];
    while (at !== 0 && this.#cells[at + Cell.pathId] !== (pathId | 0)) at = this.#cells[at + Cell.next];
    if (at === 0) {
      at = this.#end;
      this.#end += STRIDE;
      this.#cells = withRoom(this.#cells, this.#end);
      this.#cells[at + Cell.pathId] = pathId;
      this.#cells[at + Cell.next] = this.#first[prefix];
      this.#first[prefix] = at;
    }
    const before = this.#cells[at + Cell.mark];
    this.#cells[at + Cell.mark] = mark;
    return before;
  }
}
