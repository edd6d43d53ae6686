// One step of path validation (RFC 6487 §7.2), which judging a file and scanning a repository share.
import { type KeyObject, verify } from "node:crypto";
import { formatRange } from "../../resources/resource-text.ts";
import { findExcess, type HeldResources, inheritResources, NO_RESOURCES } from "../../resources/resources.ts";
import { importPublicKey } from "../../x509/public-key.ts";
import { type ResourceCertificate, titleOf } from "../certificates/certificate.ts";
import { checkCertificateProfile } from "../certificates/certificate-profile.ts";
import { checkCrlProfile, type ResourceCrl } from "../certificates/crl.ts";
import { checkAspaResources } from "../objects/aspa.ts";
import { checkBoaResources } from "../objects/boa.ts";
import { checkManifestResources } from "../objects/manifest.ts";
import { checkRoaResources } from "../objects/roa.ts";
import { checkSignature, citerFor } from "../objects/signed-data.ts";
import type { SignedObject } from "../objects/signed-object.ts";
import { blaming, cite, demand, formatTime, type Profile } from "../rules.ts";

export interface ValidationSettings {
  readonly profile: Profile;
  readonly now: number;
  /** How many CA certificates may lie below a trust anchor. */
  readonly maxDepth: number;
  readonly boaOid?: string;
  readonly asn1Depth?: number;
}

/** A CA whose certificate is valid, and which judges what it has issued. Every check throws RuleError. */
export class Authority {
  readonly certificate: ResourceCertificate;
  readonly held: HeldResources;
  readonly #settings: ValidationSettings;
  /** The key identifiers from the anchor down to ours. */
  readonly #path: readonly (string | undefined)[];
  #key: KeyObject | undefined;
  #revoked = new Set<bigint>();
  #expires: number;

  static anchor(certificate: ResourceCertificate, settings: ValidationSettings): Authority {
    return blaming(titleOf(certificate), () => {
      const { profile } = settings;
      const { aki, ski, resources } = certificate;
      const isSelfIssued = Buffer.compare(certificate.issuerName, certificate.subjectName) === 0;
      demand(isSelfIssued, "a trust anchor must be its own issuer", "RFC 7730 §2.2");
      checkCertificateProfile(certificate, profile, true);
      demand(
        (aki ?? ski) === ski,
        "a trust anchor names another key as its issuer's",
        cite(profile, "authorityKeyIdentifier"),
      );
      demand(![...resources.values()].includes("inherit"), "a trust anchor cannot inherit", "RFC 7730 §2.2");
      const anchor = new Authority(certificate, settings);
      anchor.#checkSignedAndCurrent(certificate);
      return anchor;
    });
  }

  private constructor(certificate: ResourceCertificate, settings: ValidationSettings, parent?: Authority) {
    this.certificate = certificate;
    this.held = inheritResources(certificate.resources, parent?.held ?? NO_RESOURCES);
    this.#settings = settings;
    this.#path = [...(parent ? parent.#path : []), certificate.ski];
    this.#expires = Math.min(certificate.notAfter, parent?.expires ?? Number.POSITIVE_INFINITY);
  }

  /** The first expiry of the certificates, CRLs and manifests that this CA's products rest on. */
  get expires(): number {
    return this.#expires;
  }

  restUntil(time: number): void {
    this.#expires = Math.min(this.#expires, time);
  }

  hasSigned({ digest, signedBytes, signature }: ResourceCertificate | ResourceCrl): boolean {
    this.#key ??= importPublicKey(this.certificate);
    return digest !== undefined && verify(digest, signedBytes, this.#key, signature);
  }

  checkCrl(crl: ResourceCrl): asserts crl is ResourceCrl & { nextUpdate: number } {
    const { profile, now } = this.#settings;
    const rule = cite(profile, "path");
    checkCrlProfile(crl, profile);
    this.#checkIssuer(crl);
    demand(this.hasSigned(crl), "the signature does not verify under the issuer's key", rule);
    checkPeriod([crl.thisUpdate, crl.nextUpdate], now, rule);
  }

  /** From now on, what the CRL lists is refused. */
  adoptCrl(crl: ResourceCrl): void {
    blaming(`CRL of ${titleOf(this.certificate)}`, () => {
      this.checkCrl(crl);
      this.restUntil(crl.nextUpdate);
    });
    this.#revoked = new Set(crl.entries.map(({ serial }) => serial));
  }

  checkCertificate(certificate: ResourceCertificate): void {
    blaming(titleOf(certificate), () => {
      const { profile, maxDepth } = this.#settings;
      const rule = cite(profile, "path");
      checkCertificateProfile(certificate, profile);
      this.#checkIssuer(certificate);
      this.#checkSignedAndCurrent(certificate);
      // To inherit a kind that the issuer lacks is to hold none of it; manifests' certificates often do.
      const excess = findExcess(inheritResources(certificate.resources, NO_RESOURCES), this.held);
      if (excess?.range)
        demand(false, `its issuer does not hold ${formatRange(excess.kind, excess.range)}`, rule);
      const isTooDeep = certificate.role === "ca" && this.#path.length > maxDepth;
      demand(!isTooDeep, `the path is more than ${maxDepth} certificates deep`, rule);
    });
    this.checkNotRevoked(certificate);
  }

  checkNotRevoked(certificate: ResourceCertificate): void {
    if (!this.#revoked.has(certificate.serial)) return;
    const problem = `${titleOf(certificate)}: its issuer has revoked serial ${certificate.serial}`;
    demand(false, problem, cite(this.#settings.profile, "path"));
  }

  /** The certificate must be a CA's. */
  subordinate(certificate: ResourceCertificate): Authority {
    this.checkCertificate(certificate);
    const problem = `${titleOf(certificate)}: the path loops, since it certifies a key above it`;
    demand(!this.#path.includes(certificate.ski), problem, cite(this.#settings.profile, "path"));
    return new Authority(certificate, this.#settings, this);
  }

  /** `ee` is the enclosed certificate, or for a BOA one found elsewhere. */
  checkObject(object: SignedObject, ee: ResourceCertificate): void {
    const citeObject = citerFor(object.kind === "boa");
    demand(ee.role === "ee", `it is signed under ${titleOf(ee)}, not an EE certificate`, citeObject("2.1.4"));
    this.checkCertificate(ee);
    checkSignature(object.signed, ee, citeObject);
    if (object.kind === "roa") checkRoaResources(object, ee.resources);
    else if (object.kind === "aspa") checkAspaResources(object, ee.resources);
    else if (object.kind === "boa") checkBoaResources(object, ee.resources);
    else {
      checkManifestResources(ee.resources);
      checkPeriod([object.thisUpdate, object.nextUpdate], this.#settings.now, "RFC 9286 §6.3");
    }
  }

  #checkIssuer({ aki, issuerName }: ResourceCertificate | ResourceCrl): void {
    const { profile } = this.#settings;
    const { ski, subjectName } = this.certificate;
    demand(
      aki === ski,
      "the authority key identifier is not the issuer's key",
      cite(profile, "authorityKeyIdentifier"),
    );
    demand(
      Buffer.compare(issuerName, subjectName) === 0,
      "the issuer's name is not that of its key's certificate",
      cite(profile, "path"),
    );
  }

  #checkSignedAndCurrent(certificate: ResourceCertificate): void {
    const rule = cite(this.#settings.profile, "path");
    demand(this.hasSigned(certificate), "the signature does not verify under the issuer's key", rule);
    checkPeriod([certificate.notBefore, certificate.notAfter], this.#settings.now, rule);
  }
}

/** The last second counts in full. */
function checkPeriod([from, until]: readonly [number, number], now: number, rule: string): void {
  if (now < from) demand(false, `it is not valid until ${formatTime(from)}`, rule);
  if (now >= until + 1000) demand(false, `it expired on ${formatTime(until)}`, rule);
}

/** Of a CA's CRLs, the one with the highest number supersedes the rest (RFC 6487 §5). */
export function currentCrl(
  authority: Authority,
  crls: readonly ResourceCrl[],
  now: number,
): ResourceCrl | undefined {
  const { ski, subjectName } = authority.certificate;
  const own = crls.filter(({ aki, issuerName }) =>
    aki ? aki === ski : Buffer.compare(issuerName, subjectName) === 0,
  );
  const issued = own.filter((crl) => crl.thisUpdate <= now && authority.hasSigned(crl));
  // A CRL that only claims to be this CA's is returned too, so that it fails rather than goes unnoticed.
  return issued.sort((a, b) => Number((b.number ?? 0n) - (a.number ?? 0n)))[0] ?? own[0];
}
