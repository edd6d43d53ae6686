// The store checks a signature when it needs to, on the calling thread. This finds most of the
// answers beforehand, on the thread pool. It decides nothing, and so may guess which keys will count.
import { EntityEntry, type Entry } from "../entry.ts";
import { Groups } from "../groups.ts";
import type { Key } from "./signature.ts";

/** Enough to keep the pool busy, and few enough that other users of it do not wait long. */
const AT_ONCE = 1024;
/** For each AS, from the newcomers themselves. They may be forged, and must not multiply the work. */
const MAX_GUESSED_KEYS = 2;

export interface KnownKeys {
  keysOf(asn: number): readonly Key[];
  isUsable(key: Key): boolean;
}

export async function checkAhead(newcomers: readonly Entry[], known: KnownKeys): Promise<void> {
  const unchecked = newcomers.filter(({ signature }) => signature.keyId === undefined);
  if (unchecked.length === 0) return;
  const guessed = new Groups<Key>();
  for (const entry of newcomers) {
    if (!(entry instanceof EntityEntry) || !known.isUsable(entry)) continue;
    const { subject } = entry.certificate;
    if (guessed.of(subject).length < MAX_GUESSED_KEYS) guessed.add(subject, entry);
  }
  const keysOf = (asn: number | undefined): readonly Key[] =>
    asn === undefined ? [] : [...known.keysOf(asn), ...guessed.of(asn)];

  const queue = unchecked.values();
  const work = async (): Promise<void> => {
    for (const { signature, innerSignatures } of queue) {
      const { signer } = signature.signed;
      if (!(await signature.check(keysOf(signer)))) continue;
      for (const inner of innerSignatures) await inner.check(keysOf(inner.signed.signer ?? signer));
    }
  };
  await Promise.all(Array.from({ length: Math.min(AT_ONCE, unchecked.length) }, work));
}
