/** The prefixes, as table rows, that went from one route list to another. */
export interface Transition {
  readonly before: number;
  readonly after: number;
  readonly rows: number[];
}

/** Gathers rows into as few transitions as they form. */
export class Transitions {
  readonly all: Transition[] = [];
  readonly #byHash = new Map<number, Transition>();
  #last: Transition | undefined;

  add(row: number, before: number, after: number): void {
    let transition = this.#last;
    if (transition?.before !== before || transition.after !== after) {
      // Kept to 30 bits, which V8 need not box. A collision only costs a second transition.
      const hash = (Math.imul(before, 0x9e3779b1) ^ after) & 0x3fffffff;
      transition = this.#byHash.get(hash);
      if (transition?.before !== before || transition.after !== after) {
        transition = { before, after, rows: [] };
        this.#byHash.set(hash, transition);
        this.all.push(transition);
      }
      this.#last = transition;
    }
    transition.rows.push(row);
  }
}
