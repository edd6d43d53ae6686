// The certificate profile, field by field: RFC 6487 §4 and draft-ietf-sidr-res-certs-08 §3.
import { type DerReader, hexOf } from "../../der/reader.ts";
import { Tag } from "../../der/tag.ts";
import {
  basicConstraintsOf,
  decodeExtension,
  ExtensionId,
  KeyUsage,
  keyUsageOf,
} from "../../x509/extensions.ts";
import { keyIdentifier } from "../../x509/public-key.ts";
import { isRsyncUri } from "../rsync-uri.ts";
import { cite, demand, type Profile, type Topic } from "../rules.ts";
import { type ResourceCertificate, RPKI_POLICY } from "./certificate.ts";
import { AccessMethod, type AccessMethodName, rsyncUriFor } from "./pointers.ts";
import { checkDigest, checkKey, checkName, MAX_SERIAL } from "./shared-fields.ts";

type Place = ResourceCertificate["role"] | "anchor";
type Presence = "must" | "may" | "never";
type ExtensionRule = { readonly critical: boolean } & Readonly<Record<Place, Presence>>;

const PLACES: Record<Place, string> = {
  anchor: "a trust anchor",
  ca: "a CA certificate",
  ee: "an EE certificate",
  router: "a router certificate",
};

// biome-ignore format: a table
const EXTENSIONS = {
  basicConstraints:       { critical: true,  anchor: "must",  ca: "must",  ee: "never", router: "never" },
  subjectKeyIdentifier:   { critical: false, anchor: "must",  ca: "must",  ee: "must",  router: "must" },
  authorityKeyIdentifier: { critical: false, anchor: "may",   ca: "must",  ee: "must",  router: "must" },
  keyUsage:               { critical: true,  anchor: "must",  ca: "must",  ee: "must",  router: "must" },
  extendedKeyUsage:       { critical: false, anchor: "never", ca: "never", ee: "never", router: "must" },
  crlDistributionPoints:  { critical: false, anchor: "never", ca: "must",  ee: "must",  router: "must" },
  authorityInfoAccess:    { critical: false, anchor: "never", ca: "must",  ee: "must",  router: "must" },
  subjectInfoAccess:      { critical: false, anchor: "must",  ca: "must",  ee: "must",  router: "never" },
  certificatePolicies:    { critical: true,  anchor: "must",  ca: "must",  ee: "must",  router: "must" },
  ipAddrBlocks:           { critical: true,  anchor: "may",   ca: "may",   ee: "may",   router: "never" },
  autonomousSysIds:       { critical: true,  anchor: "may",   ca: "may",   ee: "may",   router: "must" },
} as const satisfies Partial<Record<Topic, ExtensionRule>>;
const NAMES = Object.keys(EXTENSIONS) as (keyof typeof EXTENSIONS)[];
const KNOWN = new Set<string>(NAMES.map((name) => ExtensionId[name]));

/** Where the draft is looser. */
const DRAFT_OPTIONAL: Partial<Record<Place, Topic>> = {
  anchor: "authorityInfoAccess",
  ee: "subjectInfoAccess",
};

const CPS_QUALIFIER = "1.3.6.1.5.5.7.2.1";

export function checkCertificateProfile(
  certificate: ResourceCertificate,
  profile: Profile,
  isAnchor = false,
): void {
  const check = (topic: Topic, holds: boolean, problem: string): void => {
    if (!holds) demand(false, problem, cite(profile, topic));
  };
  const { role, serial, extensions, resources } = certificate;
  check("version", certificate.version === 3, `the version is ${certificate.version}, not 3`);
  check(
    "serial",
    serial > 0n && serial <= MAX_SERIAL,
    "the serial is not a positive integer of at most 20 octets",
  );
  checkDigest(certificate, profile);
  checkName(certificate.issuerName, "issuer", profile);
  check("validity", certificate.hasCanonicalTimes, "a date before 2050 is not a UTCTime");
  check("validity", certificate.notBefore <= certificate.notAfter, "its validity ends before it starts");
  check("fields", !certificate.hasUniqueIds, "it has a unique identifier");
  if (role === "router")
    demand(certificate.exponent === undefined, "the key is not ECDSA", "RFC 8209 §3.1.2");
  else {
    checkName(certificate.subjectName, "subject", profile);
    checkKey(certificate, profile);
  }
  check("basicConstraints", role === "ca" || !isAnchor, "a trust anchor must be a CA");
  checkPresence(certificate, profile, isAnchor ? "anchor" : role);

  check(
    "basicConstraints",
    basicConstraintsOf(extensions)?.pathLength === undefined,
    "it has a path length constraint",
  );
  const ownKey = hexOf(keyIdentifier(certificate.publicKey));
  check(
    "subjectKeyIdentifier",
    certificate.ski === ownKey,
    "the subject key identifier is not the key's SHA-1",
  );
  const isSha1Long = (certificate.aki ?? ownKey).length === ownKey.length;
  check("authorityKeyIdentifier", isSha1Long, "the authority key identifier is not a SHA-1 of 20 octets");
  const [usage, words] =
    role === "ca"
      ? [KeyUsage.keyCertSign | KeyUsage.crlSign, "keyCertSign and cRLSign"]
      : [KeyUsage.digitalSignature, "digitalSignature"];
  check("keyUsage", keyUsageOf(extensions) === usage, `the key usage must be ${words}, and no more`);
  if (!isAnchor) checkIssuerPointers(certificate, profile);
  if (extensions.has(ExtensionId.subjectInfoAccess)) checkSubjectAccess(certificate, profile);
  checkPolicies(certificate, profile);
  check("ipAddrBlocks", resources.size > 0, "it has neither IP nor AS resources");
  check(
    "ipAddrBlocks",
    ![...resources.keys()].some((kind) => kind.includes("/")),
    "an address family has a SAFI",
  );
  check("autonomousSysIds", !resources.has("rdi"), "it has routing domain identifiers");
}

function checkPresence({ extensions }: ResourceCertificate, profile: Profile, place: Place): void {
  for (const name of NAMES) {
    const { critical, [place]: usual } = EXTENSIONS[name];
    const presence = profile === "draft" && DRAFT_OPTIONAL[place] === name ? "may" : usual;
    const extension = extensions.get(ExtensionId[name]);
    const rule = cite(profile, name);
    if (extension === undefined) demand(presence !== "must", `the ${name} extension is missing`, rule);
    else {
      demand(presence !== "never", `${PLACES[place]} must not have the ${name} extension`, rule);
      demand(
        extension.critical === critical,
        `the ${name} extension must ${critical ? "" : "not "}be critical`,
        rule,
      );
    }
  }
  // A relying party may ignore an unknown extension that is not critical, but no other field may appear.
  const unknown = [...extensions.keys()].find((oid) => !KNOWN.has(oid));
  demand(unknown === undefined, `the extension ${unknown} is outside the profile`, cite(profile, "fields"));
}

function checkIssuerPointers({ crlUris, issuerAccess }: ResourceCertificate, profile: Profile): void {
  const crlRule = cite(profile, "crlDistributionPoints");
  demand(!crlUris.includes(undefined), "a name of the CRL is not a URI", crlRule);
  demand(crlUris.some(isRsyncUri), "the CRL has no rsync URI", crlRule);
  const rule = cite(profile, "authorityInfoAccess");
  demand(rsyncUriFor(issuerAccess, "caIssuers"), "the issuer's certificate has no rsync URI", rule);
  const other = issuerAccess.find(({ method }) => method !== AccessMethod.caIssuers);
  demand(!other, `the access method ${other?.method} is outside the profile`, rule);
}

function checkSubjectAccess({ role, subjectAccess }: ResourceCertificate, profile: Profile): void {
  const rule = cite(profile, "subjectInfoAccess");
  const methods: AccessMethodName[] = role === "ca" ? ["caRepository", "rpkiManifest"] : ["signedObject"];
  const required = profile === "draft" ? methods.filter((name) => name === "caRepository") : methods;
  for (const name of required)
    demand(rsyncUriFor(subjectAccess, name), `it has no rsync URI for ${name}`, rule);
  if (profile === "draft" && role === "ca") {
    demand(
      rsyncUriFor(subjectAccess, "caRepository")?.endsWith("/"),
      'the caRepository URI does not end in "/"',
      rule,
    );
  }
  // RRDP's notification URI came later (RFC 8182 §3.2), and registries have put it in EE certificates too.
  const allowed: AccessMethodName[] = [...methods, "rpkiNotify"];
  if (profile === "draft" && role === "ee") allowed.push("signedObjectRepository");
  const other = subjectAccess.find(({ method }) => !allowed.some((name) => AccessMethod[name] === method));
  demand(!other, `the access method ${other?.method} is outside the profile`, rule);
}

function checkPolicies({ extensions }: ResourceCertificate, profile: Profile): void {
  const readQualifier = (parts: DerReader): string => {
    const oid = parts.oid("policy qualifier");
    if (oid === CPS_QUALIFIER) parts.content(Tag.Ia5String, "policy qualifier");
    else parts.skip("policy qualifier");
    return oid;
  };
  const readPolicy = (parts: DerReader): { oid: string; qualifiers?: string[] } => ({
    oid: parts.oid("policy"),
    qualifiers:
      parts.next === undefined
        ? undefined
        : parts.list("policy qualifiers", (items) => items.sequence("policy qualifier", readQualifier)),
  });
  const policies = decodeExtension(extensions, "certificatePolicies", (reader, field) =>
    reader.list(field, (items) => items.sequence(field, readPolicy)),
  );
  const rule = cite(profile, "certificatePolicies");
  demand(
    policies?.length === 1 && policies[0].oid === RPKI_POLICY,
    `the one policy must be ${RPKI_POLICY}`,
    rule,
  );
  // RFC 7318 has since allowed one pointer to a certification practice statement.
  const { qualifiers } = policies[0];
  const isAllowed = profile === "rfc6487" && qualifiers?.join() === CPS_QUALIFIER;
  demand(qualifiers === undefined || isAllowed, "the policy has a qualifier that is not allowed", rule);
}
