// One signature and the keys that it has been tried with, so that no pair is ever checked twice.
import { hash } from "node:crypto";
import type { Entitycert } from "../../formats/entitycert.ts";
import { type EntitycertReference, type Signed, verifySignature } from "../../formats/signed.ts";
import { importedKey } from "./imported-keys.ts";

export interface Key {
  readonly keyId: string;
  readonly certificate: Entitycert;
}

export const KEY_ID_LENGTH = 16;

/** The first half of a SHA-256, one character for each octet. */
export function keyIdOf({ publicKey }: Entitycert): string {
  return hash("sha256", publicKey, "binary").slice(0, KEY_ID_LENGTH);
}

export class Signature {
  readonly signed: Signed & {
    readonly signer: number | undefined;
    readonly references?: readonly EntitycertReference[];
  };
  /** The key that it verifies under. */
  keyId: string | undefined;
  /** How often a check has set `keyId`. */
  revision = 0;
  #failed: string[] | undefined;

  constructor(signed: Signature["signed"]) {
    this.signed = signed;
  }

  /** Whether one of these keys made it. If so, `keyId` says which. */
  isByOneOf(keys: readonly Key[]): boolean {
    if (this.isKnownToBeByOneOf(keys)) return true;
    for (const key of this.untried(keys)) {
      const object = importedKey(key.keyId, key.certificate);
      if (this.record(key, object !== undefined && verifySignature(this.signed, object))) return true;
    }
    return false;
  }

  isKnownToBeByOneOf(keys: readonly Key[]): boolean {
    if (this.keyId === undefined) return false;
    for (const { keyId } of keys) {
      if (keyId !== this.keyId) continue;
      // The key's own string compares at once next time, and lets a copy from a memo go.
      this.keyId = keyId;
      return true;
    }
    return false;
  }

  /** Whether the Signature TLV, which anybody may have rewritten, names that Entitycert. */
  refersTo({ certificate }: Key): boolean {
    const { references = [] } = this.signed;
    return references.some(
      ({ issuer, serial }) => issuer === certificate.signer && serial === Number(certificate.serial),
    );
  }

  /** Those that it refers to come first. */
  *untried(keys: readonly Key[]): Generator<Key, undefined> {
    const ordered = keys.length > 1 ? [...keys.filter((key) => this.refersTo(key)), ...keys] : keys;
    for (const key of ordered) if (!this.#failed?.includes(key.keyId)) yield key;
  }

  record({ keyId }: Key, good: boolean): boolean {
    if (good) {
      this.keyId = keyId;
      this.revision++;
    } else this.#failed = [...(this.#failed ?? []), keyId];
    return good;
  }
}
