import type { Family } from "./address.ts";
import type { Prefix } from "./prefix.ts";

/** Prefixes of one family with their path identifiers, such as the NLRI of an UPDATE. */
export interface PrefixRun {
  readonly family: Family;
  forEach(visit: (prefix: Prefix, pathId: number) => void): void;
}

export class OnePrefix implements PrefixRun {
  readonly family: Family;
  readonly #prefix: Prefix;
  readonly #pathId: number;

  constructor(prefix: Prefix, pathId = 0) {
    this.family = prefix.family;
    this.#prefix = prefix;
    this.#pathId = pathId;
  }

  forEach(visit: (prefix: Prefix, pathId: number) => void): void {
    visit(this.#prefix, this.#pathId);
  }
}
