import { hash } from "node:crypto";
import type { PolicyEntry } from "../entry.ts";

/** Newest first. Between equal serials the lower SHA-256 of the signed octets wins, so that all speakers agree. */
export function compareRank(a: PolicyEntry, b: PolicyEntry): number {
  const digestOf = ({ certificate }: PolicyEntry): Buffer =>
    hash("sha256", certificate.signedBytes, "buffer");
  return (
    b.certificate.serial - a.certificate.serial || digestOf(a).compare(digestOf(b)) || (a.id < b.id ? -1 : 1)
  );
}

/**
 * Policies of one lineage stand or fall together, so a newer one can wholly replace an older. One by
 * another key must be kept, in case the newer one's key is revoked.
 */
export function lineageOf({ signature }: PolicyEntry): string {
  return `${signature.signed.digest} ${signature.keyId}`;
}
