// Which Entitycerts each issuer has revoked. The answer depends on the depth: a certificate is checked
// only against lists signed by shallower keys, so that nobody can lift their own revocation.
import type { CrlEntry, EntityEntry } from "../entry.ts";
import type { AsPolicies } from "../policies/as-policies.ts";
import { pending } from "../verdict.ts";
import type { Keyring } from "./keyring.ts";

const NO_SERIALS: ReadonlySet<bigint> = new Set();

export class Revocations {
  readonly #keyring: Keyring;
  readonly #policies: AsPolicies;
  /** The CRLs that came on their own. */
  readonly files = new Set<CrlEntry>();
  /** By issuer, then by depth. */
  readonly #revoked = new Map<number, ReadonlySet<bigint>[]>();

  constructor(keyring: Keyring, policies: AsPolicies) {
    this.#keyring = keyring;
    this.#policies = policies;
  }

  has(issuer: number, depth: number, serial: bigint): boolean {
    return this.#revoked.get(issuer)?.[depth]?.has(serial) ?? false;
  }

  forget(issuer: number): void {
    this.#revoked.delete(issuer);
  }

  /** Reads the issuer's lists again for certificates at that depth, and returns the serials that differ. */
  refresh(issuer: number, depth: number): ReadonlySet<bigint> {
    const byDepth = this.#revoked.get(issuer) ?? [];
    const before = byDepth[depth] ?? NO_SERIALS;
    const now = this.#serials(issuer, depth);
    if (before.size === 0 && now.size === 0) return NO_SERIALS;
    byDepth[depth] = now;
    this.#revoked.set(issuer, byDepth);
    return new Set([...before, ...now].filter((serial) => before.has(serial) !== now.has(serial)));
  }

  /** A CRL counts past its nextUpdate too: an old list is better than none. */
  judge(entry: CrlEntry): void {
    const { signer } = entry.certificate;
    const issuers =
      signer === undefined ? [...this.#keyring.ases()].filter((asn) => this.#names(entry, asn)) : [signer];
    const faults = issuers.map((asn) => this.#keyring.fault(entry.signature, asn));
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

  #serials(issuer: number, depth: number): ReadonlySet<bigint> {
    const keyring = this.#keyring;
    if (!keyring.of(issuer).some((key) => key.standings.some((standing) => standing.depth === depth - 1))) {
      return NO_SERIALS;
    }
    const isAbove = (key: EntityEntry, orExpired: boolean): boolean =>
      key.standings.some((standing) => standing.depth < depth && (standing.live || orExpired));
    const lists = [...this.files]
      .filter((file) => this.#names(file, issuer))
      .filter(({ signature }) => keyring.signersOf(signature, issuer).some((key) => isAbove(key, false)))
      .map(({ certificate }) => certificate.revoked);
    const policy = this.#policies.newest(issuer, isAbove);
    if (
      policy?.crlSignature &&
      keyring.signersOf(policy.crlSignature, issuer).some((key) => isAbove(key, true))
    ) {
      lists.push(policy.certificate.crl?.revoked ?? []);
    }
    return new Set(lists.flat());
  }
}
