import type { Entry } from "../entry.ts";

/**
 * Roughly in proportion to memory: a block is five octets on the wire, and many times that in the tables.
 * It may need that much again for each further originator.
 */
export function weightOf({ certificate }: Entry): number {
  const authcerts = certificate.kind === "prefix-policycert" ? certificate.authcerts : [];
  const blocks = authcerts.reduce(
    (sum, { blockCount, originators }) => sum + blockCount * originators.length,
    0,
  );
  return 1 + (certificate.bytes.length >>> 10) + (blocks >>> 4);
}
