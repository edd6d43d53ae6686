import { Groups } from "./groups.ts";

/** What each AS has issued, by serial, so that a revocation finds its mark among all that a registry has. */
export class Issued<T, Serial> {
  readonly #bySigner = new Map<number, Groups<T, Serial>>();

  has(signer: number): boolean {
    return this.#bySigner.has(signer);
  }

  signers(): Iterable<number> {
    return this.#bySigner.keys();
  }

  serialsOf(signer: number): Iterable<Serial> {
    return this.#bySigner.get(signer)?.keys() ?? [];
  }

  /** Forgeries and renewals can make it more than one. */
  withSerial(signer: number, serial: Serial): readonly T[] {
    return this.#bySigner.get(signer)?.of(serial) ?? [];
  }

  /** Adds all that the signer has issued to a set. */
  collect(signer: number, into: Set<T>): void {
    const groups = this.#bySigner.get(signer);
    if (groups === undefined) return;
    for (const serial of groups.keys()) for (const member of groups.of(serial)) into.add(member);
  }

  add(signer: number, serial: Serial, member: T): void {
    const groups = this.#bySigner.get(signer) ?? new Groups<T, Serial>();
    if (groups.isEmpty) this.#bySigner.set(signer, groups);
    groups.add(serial, member);
  }

  forget(signer: number): void {
    this.#bySigner.delete(signer);
  }

  delete(signer: number, serial: Serial, member: T): void {
    const groups = this.#bySigner.get(signer);
    groups?.delete(serial, member);
    if (groups?.isEmpty) this.#bySigner.delete(signer);
  }
}
