// Which Entitycerts each issuer has revoked. The answer depends on the depth: a certificate is checked
// only against lists signed by shallower keys, so that nobody can lift their own revocation.
import type { Steps } from "../../payloads/steps.ts";
import type { CrlEntry, EntityEntry } from "../entry.ts";
import type { AsPolicies } from "../policies/as-policies.ts";
import { pending } from "../verdict.ts";
import type { Keyring } from "./keyring.ts";

const NO_SERIALS: ReadonlySet<bigint> = new Set();

export class Revocations {
  readonly #keyring: Keyring;
  readonly #policies: AsPolicies;
  /** The CRLs that came on their own, and the ASes that each claims to come from, once that is known. */
  readonly #files = new Map<CrlEntry, Set<number> | undefined>();
  /** By issuer, then by depth. */
  readonly #revoked = new Map<number, ReadonlySet<bigint>[]>();

  constructor(keyring: Keyring, policies: AsPolicies) {
    this.#keyring = keyring;
    this.#policies = policies;
  }

  /** Also for one that must be judged again. */
  addFile(entry: CrlEntry): void {
    this.#files.set(entry, undefined);
  }

  deleteFile(entry: CrlEntry): void {
    this.#files.delete(entry);
  }

  has(issuer: number, depth: number, serial: bigint): boolean {
    return this.#revoked.get(issuer)?.[depth]?.has(serial) ?? false;
  }

  forget(issuer: number): void {
    this.#revoked.delete(issuer);
  }

  /** Reads the issuer's lists again for certificates at that depth, and returns the serials that differ. */
  *refresh(issuer: number, depth: number): Steps<ReadonlySet<bigint>> {
    const byDepth = this.#revoked.get(issuer) ?? [];
    const before = byDepth[depth] ?? NO_SERIALS;
    const now = yield* this.#serials(issuer, depth);
    if (before.size === 0 && now.size === 0) return NO_SERIALS;
    byDepth[depth] = now;
    this.#revoked.set(issuer, byDepth);
    return new Set([...before, ...now].filter((serial) => before.has(serial) !== now.has(serial)));
  }

  /** Judges the files that are new or whose issuers' keys have changed, and returns them. */
  *judgeFiles(rekeyed: ReadonlySet<number>): Steps<CrlEntry[]> {
    const judged: CrlEntry[] = [];
    for (const [entry, known] of this.#files) {
      const { signer } = entry.certificate;
      const issuers = known ?? new Set(signer === undefined ? [] : [signer]);
      let isStale = known === undefined;
      for (const asn of known === undefined ? this.#keyring.keys() : rekeyed) {
        if (issuers.delete(asn)) isStale = true;
        if (!this.#names(entry, asn)) continue;
        issuers.add(asn);
        isStale = true;
      }
      yield;
      if (!isStale) continue;
      this.#files.set(entry, issuers);
      this.#judge(entry, issuers);
      judged.push(entry);
    }
    return judged;
  }

  /** A CRL counts past its nextUpdate too: an old list is better than none. */
  #judge(entry: CrlEntry, issuers: ReadonlySet<number>): void {
    const faults = Array.from(issuers, (asn) => this.#keyring.fault(entry.signature, asn));
    const unnamed = pending("unknown-signer", "no valid Entitycert has the name of its issuer");
    entry.fault = faults.includes(undefined) ? undefined : (faults[0] ?? unnamed);
    entry.worth = entry.fault === undefined ? "needed" : "spare";
  }

  /** Whether the CRL claims to come from that AS. */
  #names({ certificate: { signer, issuerName } }: CrlEntry, asn: number): boolean {
    if (signer !== undefined) return signer === asn;
    return this.#keyring
      .of(asn)
      .some(({ certificate }) => Buffer.compare(certificate.subjectName, issuerName) === 0);
  }

  *#serials(issuer: number, depth: number): Steps<ReadonlySet<bigint>> {
    const keyring = this.#keyring;
    if (!keyring.of(issuer).some((key) => key.standings.some((standing) => standing.depth === depth - 1))) {
      return NO_SERIALS;
    }
    const isAbove = (key: EntityEntry, orExpired: boolean): boolean =>
      key.standings.some((standing) => standing.depth < depth && (standing.live || orExpired));
    const lists = [...this.#files.keys()]
      .filter((file) => this.#names(file, issuer))
      .filter(({ signature }) => keyring.signersOf(signature, issuer).some((key) => isAbove(key, false)))
      .map(({ certificate }) => certificate.revoked);
    const [policy] = yield* this.#policies.signedBy(issuer, isAbove);
    if (
      policy?.crlSignature &&
      keyring.signersOf(policy.crlSignature, issuer).some((key) => isAbove(key, true))
    ) {
      lists.push(policy.certificate.crl?.revoked ?? []);
    }
    return new Set(lists.flat());
  }
}
