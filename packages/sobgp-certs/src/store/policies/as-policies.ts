// The current ASPolicycert of each AS (§6.4). When its key merely expires it stays current, so that older
// ones stay discarded and its revocations stay in force; but it no longer attests any neighbor.
import type { Steps } from "../../payloads/steps.ts";
import type { AsPolicyEntry, EntityEntry } from "../entry.ts";
import { Groups } from "../groups.ts";
import { isLive, type Keyring } from "../trust/keyring.ts";
import { invalid } from "../verdict.ts";
import { compareRank, lineageOf } from "./rank.ts";

/** `orExpired` says whether a key that has expired will do. */
type KeyTest = (key: EntityEntry, orExpired: boolean) => boolean;

const anyDepth: KeyTest = (key, orExpired) => orExpired || isLive(key);

export class AsPolicies extends Groups<AsPolicyEntry> {
  readonly #keyring: Keyring;
  readonly #current = new Map<number, AsPolicyEntry>();

  constructor(keyring: Keyring) {
    super();
    this.#keyring = keyring;
  }

  /** As of the last `judge`. */
  current(asn: number): AsPolicyEntry | undefined {
    return this.#current.get(asn);
  }

  /** Those that are signed by a key which passes the test, newest first. */
  *signedBy(asn: number, test: KeyTest): Steps<AsPolicyEntry[]> {
    const signed: AsPolicyEntry[] = [];
    for (const entry of this.of(asn)) {
      const signers = this.#keyring.signersOf(entry.signature, asn);
      if (signers.some((key) => test(key, entry.isRemembered))) signed.push(entry);
      // A new key is tried on every forgery in the AS's name.
      else yield;
    }
    return signed.sort(compareRank);
  }

  *judge(asn: number): Steps<void> {
    const signed = yield* this.signedBy(asn, anyDepth);
    for (const entry of this.of(asn)) {
      entry.fault = this.#keyring.fault(entry.signature, asn);
      entry.worth = "spare";
    }
    const [current] = signed;
    if (current === undefined) {
      this.#current.delete(asn);
      return;
    }
    this.#current.set(asn, current);
    current.worth = "needed";
    if (signed.length === 1) return;
    const lineages = new Set([lineageOf(current)]);
    for (const entry of signed.slice(1)) {
      entry.fault = invalid("superseded", `ASPolicycert ${current.certificate.serial} replaces it`);
      entry.worth = lineages.has(lineageOf(entry)) ? "obsolete" : "needed";
      lineages.add(lineageOf(entry));
    }
  }
}
