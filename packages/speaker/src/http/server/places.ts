/** A number of places of which one client may hold half, so that it cannot shut out the others. */
export class Places {
  readonly #held = new Map<string, number>();
  #total = 0;

  /** If this returns true, call `leave` afterwards. */
  take(client: string, limit: number): boolean {
    const held = this.#held.get(client) ?? 0;
    if (this.#total >= limit || held >= limit / 2) return false;
    this.#held.set(client, held + 1);
    this.#total++;
    return true;
  }

  leave(client: string): void {
    const held = (this.#held.get(client) ?? 0) - 1;
    if (held > 0) this.#held.set(client, held);
    else this.#held.delete(client);
    this.#total--;
  }
}
