const NONE: readonly never[] = [];

/** Things filed under numbers. Most numbers have one thing, for which an array is far smaller than a set. */
export class Groups<T, Key = number> {
  readonly #groups = new Map<Key, T[]>();

  get isEmpty(): boolean {
    return this.#groups.size === 0;
  }

  of(key: Key): readonly T[] {
    return this.#groups.get(key) ?? NONE;
  }

  keys(): IterableIterator<Key> {
    return this.#groups.keys();
  }

  add(key: Key, member: T): void {
    const group = this.#groups.get(key);
    if (group === undefined) this.#groups.set(key, [member]);
    else group.push(member);
  }

  delete(key: Key, member: T): void {
    const group = this.#groups.get(key);
    const index = group?.lastIndexOf(member) ?? -1;
    if (group === undefined || index < 0) return;
    if (group.length === 1) this.#groups.delete(key);
    else group.splice(index, 1);
  }
}
