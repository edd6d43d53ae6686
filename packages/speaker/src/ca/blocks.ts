import { comparePrefixes, formatPrefix, type Prefix, samePrefix } from "@sobgp/bgp-wire";
import type { Authcert } from "@sobgp/sobgp-certs";

export function sortedBlocks(blocks: readonly Prefix[]): Prefix[] {
  return blocks
    .toSorted(comparePrefixes)
    .filter((block, index, sorted) => index === 0 || !samePrefix(block, sorted[index - 1]));
}

export function blocksOf(authcerts: readonly Authcert[]): Prefix[] {
  return sortedBlocks(authcerts.flatMap(({ blocks }) => blocks));
}

export function hasBlock(blocks: readonly Prefix[], wanted: Prefix): boolean {
  return blocks.some((block) => samePrefix(block, wanted));
}

export function blocksNotIn(blocks: readonly Prefix[], others: readonly Prefix[]): Prefix[] {
  return blocks.filter((block) => !hasBlock(others, block));
}

export function shareBlock(a: readonly Prefix[], b: readonly Prefix[]): boolean {
  return a.some((block) => hasBlock(b, block));
}

export function formatBlocks(blocks: readonly Prefix[]): string {
  return blocks.map(formatPrefix).join(", ");
}
