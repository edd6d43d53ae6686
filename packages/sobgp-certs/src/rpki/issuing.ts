// Signs certificates, CRLs, requests and objects in the RFC 6487 profile, which the draft's also admits.
import type { KeyObject } from "node:crypto";
import { hexOf } from "../der/reader.ts";
import * as der from "../der/writer.ts";
import { resourceExtensions } from "../resources/resource-extensions.ts";
import { type Resources, resourcesOfPrefixes } from "../resources/resources.ts";
import { signX509Certificate } from "../x509/certificate.ts";
import { type Revocation, signX509Crl } from "../x509/crl.ts";
import {
  authorityKeyExtension,
  basicConstraintsExtension,
  type Extension,
  ExtensionId,
  KeyUsage,
  keyUsageExtension,
  subjectKeyExtension,
} from "../x509/extensions.ts";
import { encodeCommonName } from "../x509/name.ts";
import { keyIdentifier, publicKeyOf } from "../x509/public-key.ts";
import { signPkcs10Request } from "../x509/request.ts";
import { RPKI_POLICY } from "./certificates/certificate.ts";
import { type Access, AccessMethod, accessExtension, crlPointExtension } from "./certificates/pointers.ts";
import { ASPA_OID, aspaResources, encodeAspa } from "./objects/aspa.ts";
import { boaResources, DEFAULT_BOA_OID, encodeBoa } from "./objects/boa.ts";
import { encodeManifest, MANIFEST_OID } from "./objects/manifest.ts";
import { encodeRoa, ROA_OID } from "./objects/roa.ts";
import { type Content, signContent } from "./objects/signed-data.ts";
import type { ObjectContent } from "./objects/signed-object.ts";

export interface ResourceIssuer {
  readonly privateKey: KeyObject;
  /** Its subject name, in DER. */
  readonly name: Uint8Array;
  readonly certificateUri: string;
  readonly crlUri: string;
}

interface Issuance {
  readonly serial: bigint;
  readonly notBefore: number;
  readonly notAfter: number;
}

export interface ResourceSubject extends Issuance {
  readonly role: "ca" | "ee";
  readonly commonName: string;
  readonly resources: Resources;
  readonly subjectAccess: readonly Access[];
}

const INHERIT_ALL: Resources = new Map([
  ["ipv4", "inherit"],
  ["ipv6", "inherit"],
  ["as", "inherit"],
]);

/** A name for a key's certificate and files, as RFC 6487 §8 and RFC 6481 §2.2 suggest. */
export function nameOfKey(publicKey: Uint8Array): string {
  return hexOf(keyIdentifier(publicKey));
}

/** Where a CA with this key publishes, given the URI of its folder. */
export function publicationAccess(folderUri: string, publicKey: Uint8Array): Access[] {
  return [
    { method: AccessMethod.caRepository, uri: folderUri },
    { method: AccessMethod.rpkiManifest, uri: `${folderUri}${nameOfKey(publicKey)}.mft` },
  ];
}

function roleExtensions(role: "ca" | "ee", subjectAccess: readonly Access[]): Extension[] {
  const usage = role === "ca" ? KeyUsage.keyCertSign | KeyUsage.crlSign : KeyUsage.digitalSignature;
  return [
    ...(role === "ca" ? [basicConstraintsExtension({ ca: true })] : []),
    keyUsageExtension(usage),
    ...(subjectAccess.length > 0 ? [accessExtension("subjectInfoAccess", subjectAccess)] : []),
  ];
}

function signCertificate(
  subject: ResourceSubject,
  publicKey: Uint8Array,
  { privateKey, name }: Pick<ResourceIssuer, "privateKey" | "name">,
  issuerPointers: readonly Extension[],
): Uint8Array {
  const extensions = [
    subjectKeyExtension(keyIdentifier(publicKey)),
    ...issuerPointers,
    ...roleExtensions(subject.role, subject.subjectAccess),
    {
      oid: ExtensionId.certificatePolicies,
      critical: true,
      value: der.sequence(der.sequence(der.oid(RPKI_POLICY))),
    },
    ...resourceExtensions(subject.resources),
  ];
  const names = { issuerName: name, subjectName: encodeCommonName(subject.commonName) };
  return signX509Certificate(
    { ...subject, ...names, publicKey, extensions },
    { privateKey, digest: "sha256" },
  );
}

export function signResourceAnchor(
  subject: Omit<ResourceSubject, "role">,
  privateKey: KeyObject,
): Uint8Array {
  const self = { privateKey, name: encodeCommonName(subject.commonName) };
  return signCertificate({ ...subject, role: "ca" }, publicKeyOf(privateKey), self, []);
}

export function signResourceCertificate(
  subject: ResourceSubject,
  publicKey: Uint8Array,
  issuer: ResourceIssuer,
): Uint8Array {
  return signCertificate(subject, publicKey, issuer, [
    authorityKeyExtension(keyIdentifier(publicKeyOf(issuer.privateKey))),
    crlPointExtension(issuer.crlUri),
    accessExtension("authorityInfoAccess", [{ method: AccessMethod.caIssuers, uri: issuer.certificateUri }]),
  ]);
}

/** For a CA. With no access, the issuer chooses where it publishes. */
export function signResourceRequest(subjectAccess: readonly Access[], privateKey: KeyObject): Uint8Array {
  return signPkcs10Request(der.sequence(), roleExtensions("ca", subjectAccess), {
    privateKey,
    digest: "sha256",
  });
}

export function signResourceCrl(
  fields: { number: bigint; thisUpdate: number; nextUpdate: number; revoked: readonly Revocation[] },
  { privateKey, name }: ResourceIssuer,
): Uint8Array {
  const extensions = [authorityKeyExtension(keyIdentifier(publicKeyOf(privateKey)))];
  return signX509Crl({ ...fields, issuerName: name, extensions }, { privateKey, digest: "sha256" });
}

export interface ObjectIssuance extends Issuance {
  readonly uri: string;
  /** The key of its one-use EE certificate, to be thrown away afterwards. */
  readonly key: KeyObject;
  readonly boaOid?: string;
}

export function signRpkiObject(
  object: ObjectContent,
  issuance: ObjectIssuance,
  issuer: ResourceIssuer,
): Uint8Array {
  const { serial, notBefore, notAfter, uri, key, boaOid = DEFAULT_BOA_OID } = issuance;
  const { resources, ...content } = encodeObject(object, boaOid);
  const publicKey = publicKeyOf(key);
  const subjectAccess = [{ method: AccessMethod.signedObject, uri }];
  const ee = {
    role: "ee",
    commonName: nameOfKey(publicKey),
    serial,
    notBefore,
    notAfter,
    resources,
    subjectAccess,
  } as const;
  return signContent(content, signResourceCertificate(ee, publicKey, issuer), key, notBefore);
}

function encodeObject(object: ObjectContent, boaOid: string): Content & { resources: Resources } {
  switch (object.kind) {
    case "roa": {
      const resources = resourcesOfPrefixes(object.prefixes.map(({ prefix }) => prefix));
      return { contentType: ROA_OID, content: encodeRoa(object), resources };
    }
    case "aspa":
      return { contentType: ASPA_OID, content: encodeAspa(object), resources: aspaResources(object) };
    case "boa":
      return { contentType: boaOid, content: encodeBoa(object), resources: boaResources(object) };
    case "manifest":
      return { contentType: MANIFEST_OID, content: encodeManifest(object), resources: INHERIT_ALL };
  }
}
