// The store checks a signature when it needs to, on the calling thread. This finds most of the
// answers beforehand, on other threads. It decides nothing, and so may guess which keys will count.
import { EntityEntry, type Entry, type StoredCertificate } from "../entry.ts";
import { Groups } from "../groups.ts";
import type { Key, Signature } from "./signature.ts";
import type { Trial, Verifier } from "./verifier.ts";

/** In signatures that are tried at once. One policy may hold hundreds. */
const BATCH = 128;
/** So many batches keep the threads busy, and are few enough that other users of the pool do not wait long. */
const LANES = 16;
/** For each AS, from the newcomers themselves. They may be forged, and must not multiply the work. */
const MAX_GUESSED_KEYS = 2;

export interface KnownKeys {
  keysOf(asn: number): readonly Key[];
  isUsable(key: Key): boolean;
}

interface Attempt extends Trial {
  readonly entry: Entry;
  readonly otherKeys: Iterator<Key, undefined>;
}

export class CheckAhead {
  readonly #known: KnownKeys;
  readonly #verify: Verifier;
  readonly #guessed = new Groups<Key>();
  readonly #lanes: Promise<void>[] = [];
  #batch: Entry[] = [];
  #batchSize = 0;
  #isAbandoned = false;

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
    if (isVerified(entry)) return;
    this.#batch.push(entry);
    this.#batchSize += Math.max(1, entry.innerSignatures.length);
    if (this.#batchSize >= BATCH) this.#dispatch();
  }

  /** Resolves when all that were added so far have had their turn. */
  async flush(): Promise<void> {
    this.#dispatch();
    await Promise.all(this.#lanes);
  }

  abandon(): void {
    this.#isAbandoned = true;
  }

  #dispatch(): void {
    const batch = this.#batch;
    this.#batch = [];
    this.#batchSize = 0;
    const previous = this.#lanes.length === LANES ? this.#lanes.shift() : undefined;
    this.#lanes.push(Promise.resolve(previous).then(() => this.#check(batch)));
  }

  /** In rounds, each with one more key for each signature that is still open. */
  async #check(batch: readonly Entry[]): Promise<void> {
    let round: Attempt[] = [];
    if (!this.#isAbandoned) for (const entry of batch) this.#begin(entry, round);
    while (round.length > 0 && !this.#isAbandoned) {
      const results = await this.#verify(round);
      const next: Attempt[] = [];
      for (const [index, { entry, signature, key, otherKeys }] of round.entries()) {
        if (!signature.record(key, results[index])) attempt(entry, signature, otherKeys, next);
        else if (signature === entry.signature) this.#begin(entry, next);
      }
      round = next;
    }
  }

  /** The signatures inside wait for the outer one, or one forgery could cost hundreds of checks. */
  #begin(entry: Entry, round: Attempt[]): void {
    const outer = entry.signature;
    for (const signature of outer.keyId === undefined ? [outer] : entry.innerSignatures) {
      const signer = signature.signed.signer ?? outer.signed.signer;
      if (signature.keyId !== undefined || signer === undefined) continue;
      const keys = [...this.#known.keysOf(signer), ...this.#guessed.of(signer)];
      attempt(entry, signature, signature.untried(keys), round);
    }
  }
}

function attempt(entry: Entry, signature: Signature, keys: Attempt["otherKeys"], round: Attempt[]): void {
  const key = keys.next().value;
  if (key !== undefined) round.push({ entry, signature, key, otherKeys: keys });
}

export function isVerified(entry: Entry): boolean {
  return (
    entry.signature.keyId !== undefined && entry.innerSignatures.every(({ keyId }) => keyId !== undefined)
  );
}
