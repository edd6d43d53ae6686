// Finds the Entitycerts that come into force or expire as the time moves, in either direction.
import type { EntityEntry } from "../entry.ts";

export class Calendar {
  readonly #entries = new Set<EntityEntry>();
  /** No date of any entry lies within this span, which holds the present. */
  #quietFrom = Number.NEGATIVE_INFINITY;
  #quietUntil = Number.POSITIVE_INFINITY;

  get quietSpan(): readonly [from: number, until: number] {
    return [this.#quietFrom, this.#quietUntil];
  }

  add(entry: EntityEntry, now: number): void {
    this.#entries.add(entry);
    this.#narrow(entry, now);
  }

  delete(entry: EntityEntry): void {
    this.#entries.delete(entry);
  }

  crossed(before: number, now: number): EntityEntry[] {
    if (now >= this.#quietFrom && now < this.#quietUntil) return [];
    this.#quietFrom = Number.NEGATIVE_INFINITY;
    this.#quietUntil = Number.POSITIVE_INFINITY;
    const crossed: EntityEntry[] = [];
    for (const entry of this.#entries) {
      this.#narrow(entry, now);
      const { notBefore, notAfter } = entry.certificate;
      if (before < notBefore !== now < notBefore || before > notAfter !== now > notAfter) crossed.push(entry);
    }
    return crossed;
  }

  #narrow({ certificate }: EntityEntry, now: number): void {
    for (const edge of [certificate.notBefore, certificate.notAfter + 1]) {
      if (edge <= now) this.#quietFrom = Math.max(this.#quietFrom, edge);
      else this.#quietUntil = Math.min(this.#quietUntil, edge);
    }
  }
}
