const NONE: readonly never[] = [];
const NO_MEMBERS: ReadonlySet<never> = new Set();

/** Things filed under AS numbers. Most ASes have one of each, for which an array is far smaller than a set. */
export class Groups<T> {
  readonly #groups = new Map<number, T[]>();

  of(asn: number): readonly T[] {
    return this.#groups.get(asn) ?? NONE;
  }

  ases(): IterableIterator<number> {
    return this.#groups.keys();
  }

  add(asn: number, member: T): void {
    const group = this.#groups.get(asn);
    if (group === undefined) this.#groups.set(asn, [member]);
    else group.push(member);
  }

  delete(asn: number, member: T): void {
    const group = this.#groups.get(asn);
    const index = group?.lastIndexOf(member) ?? -1;
    if (group === undefined || index < 0) return;
    if (group.length === 1) this.#groups.delete(asn);
    else group.splice(index, 1);
  }
}

/** The same for what ASes issue, of which a registry has too much to search an array for one member. */
export class LargeGroups<T> {
  readonly #groups = new Map<number, Set<T>>();

  of(asn: number): ReadonlySet<T> {
    return this.#groups.get(asn) ?? NO_MEMBERS;
  }

  ases(): IterableIterator<number> {
    return this.#groups.keys();
  }

  add(asn: number, member: T): void {
    const group = this.#groups.get(asn);
    if (group === undefined) this.#groups.set(asn, new Set([member]));
    else group.add(member);
  }

  delete(asn: number, member: T): void {
    const group = this.#groups.get(asn);
    if (group?.delete(member) && group.size === 0) this.#groups.delete(asn);
  }
}
