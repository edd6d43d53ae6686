// What the store keeps about each certificate.
import type { AsPolicycert } from "../formats/as-policycert.ts";
import type { Authcert } from "../formats/authcert.ts";
import type { SobgpCertificate } from "../formats/certificate.ts";
import type { Crl } from "../formats/crl.ts";
import type { Entitycert } from "../formats/entitycert.ts";
import type { PrefixPolicycert } from "../formats/prefix-policycert.ts";
import { Grant } from "./policies/grant.ts";
import type { Charge } from "./retention/quotas.ts";
import { Source } from "./settings.ts";
import { type Key, keyIdOf, Signature } from "./signatures/signature.ts";
import type { Standing } from "./trust/standing.ts";
import { type CertificateStatus, type Fault, pending } from "./verdict.ts";

export interface StoredCertificate {
  readonly id: string;
  /** A small number that no other certificate in the store has. */
  readonly slot: number;
  readonly certificate: SobgpCertificate;
  /** Who first handed it to us. */
  readonly source: string;
  readonly status: CertificateStatus;
  /** Undefined if it is valid. */
  readonly fault: Fault | undefined;
  /** Whether it has ever been needed, which takes the signature of a key that was valid then. */
  readonly proven: boolean;
  /** Whether neighbors should have it. */
  readonly floodable: boolean;
  /** How many Entitycerts lie between a valid one and its anchor, itself included; otherwise 0. */
  readonly depth: number;
  /** Rises whenever its memo changes. */
  readonly revision: number;
  /** For the store's owner to fill in. */
  receipt: Receipt | undefined;
}

/** How a certificate has been saved. */
export interface Receipt {
  readonly key: number;
  readonly source: string;
  /** Of the memo beside it. */
  revision: number | undefined;
}

/**
 * Needed: something rests on it. Dormant: it counts again as soon as an Entitycert is renewed.
 * Spare: it may yet be of use. Obsolete: a newer one says all that it could.
 */
export type Worth = "needed" | "dormant" | "spare" | "obsolete";

const UNJUDGED = pending("unknown-signer", "it has not been judged yet");

export abstract class Entry<T extends SobgpCertificate = SobgpCertificate> implements StoredCertificate {
  readonly id: string;
  readonly certificate: T;
  readonly signature: Signature;
  source: string;
  slot = 0;
  isHeld = false;
  fault: Fault | undefined = UNJUDGED;
  worth: Worth = "spare";
  proven = false;
  charge: Charge | undefined;
  receipt: Receipt | undefined;

  constructor(certificate: T, id: string, source: string) {
    this.id = id;
    this.certificate = certificate;
    this.signature = new Signature(certificate);
    this.source = source;
  }

  get status(): CertificateStatus {
    return this.fault?.status ?? "valid";
  }

  get floodable(): boolean {
    return false;
  }

  get depth(): number {
    return 0;
  }

  get revision(): number {
    return Number(this.proven) + this.signature.revision;
  }

  get isLocal(): boolean {
    return this.source === Source.File || this.source === Source.Operator;
  }

  /** Whether it keeps its effect when its key expires. Otherwise a stolen key would be of use for ever. */
  get isRemembered(): boolean {
    return this.proven || this.isLocal;
  }

  /** Those of the objects inside it. */
  get innerSignatures(): readonly Signature[] {
    return [];
  }
}

export class EntityEntry extends Entry<Entitycert> implements Key {
  readonly keyId = keyIdOf(this.certificate);
  /** Shallowest first. */
  standings: readonly Standing[] = [];

  /** The shallowest standing that is in force. */
  get standing(): Standing | undefined {
    return this.standings.find(({ live }) => live);
  }

  override get depth(): number {
    return this.standing?.depth ?? 0;
  }

  override get floodable(): boolean {
    const { signer, subject } = this.certificate;
    if (this.fault !== undefined || signer !== subject) return this.fault === undefined;
    // An AS may certify its next key with its last. A certificate that vouches for itself is never sent.
    return this.signature.keyId !== this.keyId && this.depth > 0;
  }
}

export class AsPolicyEntry extends Entry<AsPolicycert> {
  readonly crlSignature = this.certificate.crl && new Signature(this.certificate.crl);

  override get floodable(): boolean {
    return this.fault === undefined;
  }

  override get revision(): number {
    return super.revision + (this.crlSignature?.revision ?? 0);
  }

  override get innerSignatures(): readonly Signature[] {
    return this.crlSignature === undefined ? [] : [this.crlSignature];
  }
}

export class PrefixPolicyEntry extends Entry<PrefixPolicycert> {
  readonly grants: readonly Grant[] = this.certificate.authcerts.map(
    (authcert) => new Grant(authcert, new Signature(authcert), this),
  );
  /** What is wrong with it, its Authcerts aside. */
  ownFault: Fault | undefined = UNJUDGED;
  /** Whether it has discarded another, which may be gone by now. */
  hasDiscarded = false;

  override get floodable(): boolean {
    return this.fault === undefined || (this.hasDiscarded && this.worth === "needed");
  }

  override get revision(): number {
    let revision = super.revision + Number(this.hasDiscarded);
    for (const { signature } of this.grants) revision += signature.revision;
    return revision;
  }

  override get innerSignatures(): readonly Signature[] {
    return this.grants.map(({ signature }) => signature);
  }
}

export class AuthcertEntry extends Entry<Authcert> {
  readonly grant: Grant = new Grant(this.certificate, this.signature, this);
}

export class CrlEntry extends Entry<Crl> {}

export type PolicyEntry = AsPolicyEntry | PrefixPolicyEntry;

export function isPolicy(entry: Entry): entry is PolicyEntry {
  return entry instanceof AsPolicyEntry || entry instanceof PrefixPolicyEntry;
}

export function entryFor(certificate: SobgpCertificate, id: string, source: string): Entry {
  switch (certificate.kind) {
    case "entitycert":
      return new EntityEntry(certificate, id, source);
    case "as-policycert":
      return new AsPolicyEntry(certificate, id, source);
    case "prefix-policycert":
      return new PrefixPolicyEntry(certificate, id, source);
    case "authcert":
      return new AuthcertEntry(certificate, id, source);
    case "crl":
      return new CrlEntry(certificate, id, source);
  }
}
