// The store checks a signature when it needs to, on the calling thread. This finds most of the
// answers beforehand, on other threads. It decides nothing, and so may guess which keys will count.
import { EntityEntry, type Entry, type StoredCertificate } from "../entry.ts";
import { Groups } from "../groups.ts";
import type { Key, Signature } from "./signature.ts";
import type { Trial, Verifier } from "./verifier.ts";

const BATCH = 128;
/** So many batches keep the threads busy, and are few enough that other users of the pool do not wait long. */
const LANES = 16;
/** For each AS, from the newcomers themselves. They may be forged, and must not multiply the work. */
const MAX_GUESSED_KEYS = 2;

export interface KnownKeys {
  keysOf(asn: number): readonly Key[];
  isUsable(key: Key): boolean;
}

export class CheckAhead {
  readonly #known: KnownKeys;
  readonly #verify: Verifier;
  readonly #guessed = new Groups<Key>();
  readonly #lanes: Promise<void>[] = [];
  #batch: Entry[] = [];

  constructor(verify: Verifier, known: KnownKeys) {
    this.#known = known;
    this.#verify = verify;
  }

  /** It is tried with the keys that are known or added by its turn, which comes after the caller yields. */
  add(candidate: StoredCertificate): void {
    const entry = candidate as Entry;
    if (entry instanceof EntityEntry && this.#known.isUsable(entry)) {
      const { subject } = entry.certificate;
      if (this.#guessed.of(subject).length < MAX_GUESSED_KEYS) this.#guessed.add(subject, entry);
    }
    if (!isVerified(entry) && this.#batch.push(entry) === BATCH) this.#dispatch();
  }

  /** Resolves when all that were added so far have had their turn. */
  async flush(): Promise<void> {
    this.#dispatch();
    await Promise.all(this.#lanes);
  }

  #dispatch(): void {
    const batch = this.#batch;
    this.#batch = [];
    const previous = this.#lanes.length === LANES ? this.#lanes.shift() : undefined;
    this.#lanes.push(Promise.resolve(previous).then(() => this.#check(batch)));
  }

  /** In rounds, each with one more key for each signature that is still open. */
  async #check(batch: readonly Entry[]): Promise<void> {
    for (let open = batch; open.length > 0; ) {
      const trials: Trial[] = [];
      open = open.filter((entry) => this.#plan(entry, trials));
      if (trials.length === 0) return;
      const results = await this.#verify(trials);
      for (const [index, { signature, key }] of trials.entries()) signature.record(key, results[index]);
    }
  }

  /** Adds the entry's next trials, and says whether there are any. Those inside wait for the outer one. */
  #plan(entry: Entry, trials: Trial[]): boolean {
    const before = trials.length;
    const { signature: outer } = entry;
    for (const signature of outer.keyId === undefined ? [outer] : entry.innerSignatures) {
      if (signature.keyId !== undefined) continue;
      const key = this.#nextKey(signature, signature.signed.signer ?? outer.signed.signer);
      if (key !== undefined) trials.push({ signature, key });
    }
    return trials.length > before;
  }

  #nextKey(signature: Signature, signer: number | undefined): Key | undefined {
    if (signer === undefined) return undefined;
    return signature.nextToTry([...this.#known.keysOf(signer), ...this.#guessed.of(signer)]);
  }
}

export function isVerified(entry: Entry): boolean {
  return (
    entry.signature.keyId !== undefined && entry.innerSignatures.every(({ keyId }) => keyId !== undefined)
  );
}
