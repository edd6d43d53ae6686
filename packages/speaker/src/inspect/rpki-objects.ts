// Every field of the resource PKI's objects.
import { formatPrefix } from "@sobgp/bgp-wire";
import {
  type Access,
  AccessMethod,
  formatName,
  formatResources,
  type ResourceCertificate,
  type RpkiObject,
} from "@sobgp/sobgp-certs";
import type { Description } from "./description.ts";
import { exact, keyOf } from "./sobgp-objects.ts";
import { formatTime } from "./summary.ts";

type SignedObject = Extract<RpkiObject, { signed: unknown }>;

export function describeRpkiObject(object: RpkiObject): Description {
  switch (object.kind) {
    case "certificate":
      return { kind: "resource-certificate", ...certificateFields(object) };
    case "crl":
      return {
        kind: "crl",
        issuerName: formatName(object.issuerName),
        issuerKeyId: object.aki,
        number: object.number === undefined ? undefined : exact(object.number),
        thisUpdate: formatTime(object.thisUpdate),
        nextUpdate: optionalTime(object.nextUpdate),
        revoked: object.entries.map(({ serial }) => exact(serial)),
        digest: object.digest ?? "unknown",
      };
    case "request":
      return {
        kind: "resource-request",
        format: object.format,
        role: object.role,
        ...locations(object.subjectAccess),
        ...keyOf(object),
        digest: object.digest ?? "unknown",
      };
    default: {
      const { sid, attributes, certificate } = object.signed;
      return {
        kind: object.kind,
        ...contentFields(object),
        signingTime: optionalTime(attributes.signingTime),
        signerKeyId: sid,
        certificate: certificate && certificateFields(certificate),
      };
    }
  }
}

function contentFields(object: SignedObject): Description {
  switch (object.kind) {
    case "roa":
      return {
        asn: object.asn,
        prefixes: object.prefixes.map(({ prefix, maxLength }) => `${formatPrefix(prefix)}-${maxLength}`),
      };
    case "aspa":
      return { customer: object.customer, providers: object.providers };
    case "boa":
      return {
        asns: object.asRanges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`)),
        prefixes: object.prefixes.map(formatPrefix),
      };
    case "manifest":
      return {
        number: exact(object.number),
        thisUpdate: formatTime(object.thisUpdate),
        nextUpdate: formatTime(object.nextUpdate),
        files: Array.from(object.files, ([name, hash]) => ({
          name,
          sha256: Buffer.from(hash).toString("hex"),
        })),
      };
  }
}

function certificateFields(certificate: ResourceCertificate): Description {
  return {
    role: certificate.role,
    serial: exact(certificate.serial),
    name: formatName(certificate.subjectName),
    issuerName: formatName(certificate.issuerName),
    notBefore: formatTime(certificate.notBefore),
    notAfter: formatTime(certificate.notAfter),
    resources: formatResources(certificate.resources),
    ...locations([...certificate.subjectAccess, ...certificate.issuerAccess]),
    crl: certificate.crlUris.length === 0 ? undefined : certificate.crlUris.map(formatLocation),
    ...keyOf(certificate),
    issuerKeyId: certificate.aki,
    digest: certificate.digest ?? "unknown",
  };
}

/** By the name of the access method, or by its OID if it has none. */
function locations(accesses: readonly Access[]): Description {
  const byMethod: Record<string, string[]> = {};
  for (const { method, uri } of accesses) {
    const name = Object.entries(AccessMethod).find(([, oid]) => oid === method)?.[0] ?? method;
    byMethod[name] ??= [];
    byMethod[name].push(formatLocation(uri));
  }
  return byMethod;
}

function formatLocation(uri: string | undefined): string {
  return uri ?? "(not a URI)";
}

function optionalTime(time: number | undefined): string | undefined {
  return time === undefined ? undefined : formatTime(time);
}
