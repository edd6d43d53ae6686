// Limits on what a valid key can make us hold. They fall on the signer, whichever neighbor passes it on.
import { AsPolicyEntry, EntityEntry, type Entry, PrefixPolicyEntry } from "../entry.ts";
import type { Keyring } from "../trust/keyring.ts";
import { type Fault, invalid } from "../verdict.ts";
import { weightOf } from "./weight.ts";

/** A CA could get round a limit for each signer by certifying more ASes, so it answers for those too. */
const BRANCH_FACTOR = 10;
/** Each key of an AS is one more to try on every forgery in its name. */
const MAX_KEYS_FROM_ONE_ISSUER = 64;

/** What one certificate counts against. */
export interface Charge {
  readonly signer: number;
  readonly branch: number;
  readonly weight: number;
}

export class Quotas {
  readonly #keyring: Keyring;
  readonly #bySigner = new Map<number, number>();
  readonly #byBranch = new Map<number, number>();

  constructor(keyring: Keyring) {
    this.#keyring = keyring;
  }

  /** For a certificate that is correctly signed. One that was let in before is never refused. */
  admit(entry: Entry): Fault | undefined {
    if (entry.isLocal) return undefined;
    const { signer } = entry.certificate;
    if (signer === undefined || this.#keyring.rules.isRegistry(signer) || entry.charge !== undefined)
      return undefined;
    const branch = this.#branchOf(entry, signer);
    // One ASPolicycert is kept for each key, so they add up only below a CA, which can make keys at will.
    if (entry instanceof AsPolicyEntry && branch === signer) return undefined;
    const charge = { signer, branch, weight: weightOf(entry) };
    const fault = entry.proven ? undefined : this.#excess(entry, charge);
    if (fault !== undefined) return fault;
    entry.charge = charge;
    this.#book(charge, 1);
    return undefined;
  }

  /** What goes if it is refused. An ASPolicycert takes its key with it, or its revocations would be lost. */
  lostWith(entry: Entry): Entry[] {
    return entry instanceof AsPolicyEntry
      ? [entry, ...this.#keysBehind(entry, entry.certificate.signer)]
      : [entry];
  }

  release(entry: Entry): void {
    const { charge } = entry;
    if (charge === undefined) return;
    entry.charge = undefined;
    this.#book(charge, -1);
  }

  #excess(entry: Entry, { signer, branch, weight }: Charge): Fault | undefined {
    const isAsPolicy = entry instanceof AsPolicyEntry;
    // A signer at its limit can still replace what it has.
    const leeway = isAsPolicy || (entry instanceof PrefixPolicyEntry && entry.hasDiscarded) ? 2 : 1;
    const limit = this.#keyring.rules.settings.limits.certificatesPerSigner * leeway;
    if (!isAsPolicy && (this.#bySigner.get(signer) ?? 0) + weight > limit) {
      return invalid("over-limit", `AS${signer} has signed too much (limits.certificatesPerSigner)`);
    }
    if ((this.#byBranch.get(branch) ?? 0) + weight > limit * BRANCH_FACTOR) {
      return invalid(
        "over-limit",
        `AS${branch} and those below it have signed too much (limits.certificatesPerSigner)`,
      );
    }
    if (!(entry instanceof EntityEntry)) return undefined;
    const { subject } = entry.certificate;
    const siblings = this.#keyring
      .of(subject)
      .filter((key) => key.proven && key.certificate.signer === signer);
    if (siblings.length < MAX_KEYS_FROM_ONE_ISSUER) return undefined;
    return invalid(
      "over-limit",
      `AS${signer} has already issued ${siblings.length} Entitycerts to AS${subject}`,
    );
  }

  #keysBehind({ signature }: Entry, signer: number): readonly EntityEntry[] {
    return this.#keyring.signersOf(signature, signer);
  }

  /** Of those that certify its key, the one with most room: a full branch must not drag outsiders in. */
  #branchOf(entry: Entry, signer: number): number {
    const branches = this.#keysBehind(entry, signer).map((key) => this.#headOf(key));
    if (branches.length === 0 || branches.includes(signer)) return signer;
    return branches.sort((a, b) => (this.#byBranch.get(a) ?? 0) - (this.#byBranch.get(b) ?? 0))[0];
  }

  /** The highest AS above the key that is not a registry. A key that the operator supplied is its own head. */
  #headOf(key: EntityEntry): number {
    const issuer = key.standings[0]?.issuer;
    if (key.isLocal || issuer === undefined || this.#keyring.rules.isRegistry(issuer.certificate.subject)) {
      return key.certificate.subject;
    }
    return this.#headOf(issuer);
  }

  #book({ signer, branch, weight }: Charge, sign: number): void {
    add(this.#bySigner, signer, sign * weight);
    add(this.#byBranch, branch, sign * weight);
  }
}

function add(totals: Map<number, number>, asn: number, amount: number): void {
  const total = (totals.get(asn) ?? 0) + amount;
  if (total === 0) totals.delete(asn);
  else totals.set(asn, total);
}
