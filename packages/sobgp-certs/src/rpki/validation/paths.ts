// Judges single objects against anchors, certificates and CRLs that are supplied in any order.
import { type ResourceCertificate, titleOf } from "../certificates/certificate.ts";
import { checkCertificateProfile } from "../certificates/certificate-profile.ts";
import { checkCrlProfile, type ResourceCrl } from "../certificates/crl.ts";
import { checkRequest } from "../certificates/request.ts";
import type { RpkiObject } from "../rpki-object.ts";
import { blaming, cite, complaintOf, RuleError } from "../rules.ts";
import { Authority, currentCrl, type ValidationSettings } from "./authority.ts";

export interface Chain {
  readonly anchors: readonly ResourceCertificate[];
  readonly certificates: readonly ResourceCertificate[];
  readonly crls: readonly ResourceCrl[];
  /** Why a supplied certificate or CRL did not decode. It may be the very one that is then missed. */
  readonly damage?: { readonly certificate?: string; readonly crl?: string };
}

export interface Judgement {
  /** Why it is not valid; undefined if it is. */
  readonly reason?: string;
  readonly warnings: readonly string[];
}

interface Issuer {
  readonly authority: Authority;
  /** Why its CRL is bad, which leaves unknown what it has revoked. */
  readonly crlFault: string | undefined;
  /** About the path to it, and about its own CRL. */
  readonly warnings: readonly [above: readonly string[], own: readonly string[]];
}

export class PathValidator {
  readonly #chain: Chain;
  readonly #settings: ValidationSettings;
  readonly #issuers: Issuer[] = [];
  readonly #faults = new Map<ResourceCertificate, string>();

  /** Works outward from the anchors, so that each certificate is settled once and no loop is entered. */
  constructor(chain: Chain, settings: ValidationSettings) {
    this.#chain = chain;
    this.#settings = settings;
    for (const anchor of chain.anchors) this.#admit(anchor, [], () => Authority.anchor(anchor, settings));
    const waiting = new Set(
      chain.certificates.filter((each) => each.role === "ca" && !this.#anchorLike(each)),
    );
    for (const issuer of this.#issuers) {
      for (const certificate of waiting) {
        if (certificate.aki !== issuer.authority.certificate.ski) continue;
        const validate = (): Authority => usable(issuer).subordinate(certificate);
        if (this.#admit(certificate, issuer.warnings.flat(), validate)) waiting.delete(certificate);
      }
    }
  }

  judge(object: RpkiObject): Judgement {
    let warnings: readonly string[] = [];
    const reason = complaintOf(() => {
      warnings = this.#check(object);
    });
    return { reason, warnings };
  }

  /** Returns the warnings. */
  #check(object: RpkiObject): readonly string[] {
    if (object.kind === "request") {
      checkRequest(object);
      return [];
    }
    if (object.kind === "crl") {
      checkCrlProfile(object, this.#settings.profile);
      return this.#underIssuer(object, ({ authority }) => authority.checkCrl(object)).warnings[0];
    }
    if (object.kind === "certificate") {
      if (!this.#anchorLike(object)) {
        return this.#underIssuer(object, (issuer) => usable(issuer).checkCertificate(object)).warnings.flat();
      }
      Authority.anchor(object, this.#settings);
      return [];
    }
    const { certificate, sid } = object.signed;
    const candidates = certificate
      ? [certificate]
      : this.#chain.certificates.filter(({ ski }) => ski === sid);
    if (candidates.length === 0) throw missingCertificate(sid);
    return firstThatPasses(candidates, (ee) =>
      this.#underIssuer(ee, (issuer) => usable(issuer).checkObject(object, ee)).warnings.flat(),
    );
  }

  #underIssuer(product: ResourceCertificate | ResourceCrl, check: (issuer: Issuer) => void): Issuer {
    const issuers = this.#issuers.filter(({ authority }) => authority.certificate.ski === product.aki);
    if (issuers.length === 0) throw this.#noPath(product);
    return firstThatPasses(issuers, (issuer) => {
      check(issuer);
      return issuer;
    });
  }

  /** Follows the issuers upward to the certificate that is at fault, or missing. */
  #noPath(product: ResourceCertificate | ResourceCrl): RuleError {
    const { profile } = this.#settings;
    // Its own fault, such as a key identifier that is missing, explains more than the lack of an issuer.
    if (product.kind === "certificate" && !isSelfSigned(product))
      blaming(titleOf(product), () => checkCertificateProfile(product, profile));
    const supplied = [...this.#chain.anchors, ...this.#chain.certificates];
    const seen = new Set<unknown>();
    for (let child = product; ; ) {
      const title = child.kind === "crl" ? "the CRL" : titleOf(child);
      const { aki } = child;
      const broken = (problem: string): RuleError =>
        new RuleError(`${title}: ${problem}`, cite(profile, "path"));
      const issuer = supplied.find(({ ski }) => ski === aki);
      if (child.kind === "certificate" && isSelfSigned(child))
        return broken("it is self-signed, but is not one of the trust anchors");
      if (aki === undefined) return broken("it names no issuer's key");
      if (issuer === undefined) {
        const damage = this.#chain.damage?.certificate;
        if (damage !== undefined) return new RuleError(`${title} has no usable issuer: ${damage}`);
        return broken(`no certificate was supplied for its issuer's key ${aki}`);
      }
      if (this.#faults.has(issuer)) return new RuleError(`${this.#faults.get(issuer)}`);
      if (issuer.role !== "ca") return broken(`its issuer, ${titleOf(issuer)}, is not a CA`);
      if (seen.has(issuer)) return broken("the path loops without reaching a trust anchor");
      seen.add(issuer);
      child = issuer;
    }
  }

  #admit(certificate: ResourceCertificate, above: readonly string[], validate: () => Authority): boolean {
    const fault = complaintOf(() => {
      const authority = validate();
      const crl = currentCrl(authority, this.#chain.crls, this.#settings.now);
      const own = crl ? [] : [`no CRL of ${titleOf(certificate)} was supplied, so revocation is unchecked`];
      this.#issuers.push({
        authority,
        crlFault: crl ? complaintOf(() => authority.adoptCrl(crl)) : this.#chain.damage?.crl,
        warnings: [above, own],
      });
    });
    if (fault !== undefined) this.#faults.set(certificate, fault);
    return fault === undefined;
  }

  #anchorLike({ bytes }: ResourceCertificate): boolean {
    return this.#chain.anchors.some((anchor) => Buffer.compare(anchor.bytes, bytes) === 0);
  }
}

export function missingCertificate(sid: string): RuleError {
  return new RuleError(
    `its EE certificate, with key ${sid}, is neither enclosed nor at hand`,
    "draft-huston-sidr-bogons-01 §3, step 2",
  );
}

function isSelfSigned({ aki, ski, issuerName, subjectName }: ResourceCertificate): boolean {
  return (aki ?? ski) === ski && Buffer.compare(issuerName, subjectName) === 0;
}

function usable({ authority, crlFault }: Issuer): Authority {
  if (crlFault !== undefined) throw new RuleError(crlFault);
  return authority;
}

/** If none passes, the last one's complaint is thrown. */
export function firstThatPasses<Candidate, T>(
  candidates: readonly Candidate[],
  check: (candidate: Candidate) => T,
): T {
  const passing = candidates
    .slice(0, -1)
    .find((candidate) => complaintOf(() => check(candidate)) === undefined);
  return check(passing ?? candidates[candidates.length - 1]);
}
