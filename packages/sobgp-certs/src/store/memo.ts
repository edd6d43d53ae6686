// What the store has learnt about a certificate that is slow or impossible to learn again. Its owner
// may save this beside the certificate, so the layout is part of a stored format: one octet of flags,
// then for each signature, outermost first, the id of the key that verified it, or zeros.
import { type Entry, PrefixPolicyEntry } from "./entry.ts";
import { KEY_ID_LENGTH } from "./signatures/signature.ts";

const Flag = { proven: 1, hasDiscarded: 2 } as const;
const NO_KEY = "\0".repeat(KEY_ID_LENGTH);

/** One character for each octet. */
export function memoOf(entry: Entry): string {
  const hasDiscarded = entry instanceof PrefixPolicyEntry && entry.hasDiscarded;
  const flags = (entry.proven ? Flag.proven : 0) | (hasDiscarded ? Flag.hasDiscarded : 0);
  let memo = String.fromCharCode(flags) + (entry.signature.keyId ?? NO_KEY);
  for (const { keyId } of entry.innerSignatures) memo += keyId ?? NO_KEY;
  return memo;
}

export function restoreMemo(entry: Entry, memo: string): void {
  const inner = entry.innerSignatures;
  if (memo.length !== 1 + (1 + inner.length) * KEY_ID_LENGTH) return;
  const flags = memo.charCodeAt(0);
  entry.proven = (flags & Flag.proven) !== 0;
  if (entry instanceof PrefixPolicyEntry) entry.hasDiscarded = (flags & Flag.hasDiscarded) !== 0;
  entry.signature.keyId = keyIdAt(memo, 0);
  for (let index = 0; index < inner.length; index++) inner[index].keyId = keyIdAt(memo, 1 + index);
}

function keyIdAt(memo: string, index: number): string | undefined {
  const keyId = memo.slice(1 + index * KEY_ID_LENGTH, 1 + (index + 1) * KEY_ID_LENGTH);
  return keyId === NO_KEY ? undefined : keyId;
}
