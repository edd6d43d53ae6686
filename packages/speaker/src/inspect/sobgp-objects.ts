// Every field of the soBGP objects.
import { formatPrefix } from "@sobgp/bgp-wire";
import {
  type Authcert,
  certificateId,
  type EntitycertRequest,
  formatName,
  formatResources,
  keyIdentifier,
  type SobgpCertificate,
  type ValidityRange,
} from "@sobgp/sobgp-certs";
import type { Description } from "./description.ts";
import { formatTime } from "./summary.ts";

export function describeCertificate(certificate: SobgpCertificate): Description {
  const { kind, signer, digest = "unknown", bytes } = certificate;
  return {
    kind,
    signer,
    ...fieldsOf(certificate),
    digest,
    octets: bytes.length,
    id: certificateId(certificate),
  };
}

export function describeRequest(request: EntitycertRequest): Description {
  const { subject, subjectName, digest = "unknown", provesPossession } = request;
  return {
    kind: "request",
    subject,
    name: formatName(subjectName),
    ...keyOf(request),
    digest,
    provesPossession,
  };
}

function fieldsOf(certificate: SobgpCertificate): Description {
  switch (certificate.kind) {
    case "entitycert":
      return {
        serial: exact(certificate.serial),
        subject: certificate.subject,
        name: formatName(certificate.subjectName),
        notBefore: formatTime(certificate.notBefore),
        notAfter: formatTime(certificate.notAfter),
        ca: certificate.ca,
        pathLength: certificate.pathLength,
        resources: formatResources(certificate.resources),
        ...keyOf(certificate),
      };
    case "authcert":
      return {
        ...commonTlvs(certificate),
        originators: certificate.originators,
        blocks: certificate.blocks.map(formatPrefix),
        validityListUrl: certificate.validityListUrl,
      };
    case "prefix-policycert":
      return {
        ...commonTlvs(certificate),
        policy: certificate.policy && { ...certificate.policy },
        authcerts: certificate.authcerts.map(describeCertificate),
      };
    case "as-policycert":
      return {
        ...commonTlvs(certificate),
        transit: certificate.transit,
        nonTransit: certificate.nonTransit,
        authcertValidity: certificate.authcertValidity?.map(formatRange),
        policyValidity: certificate.policyValidity?.map(formatRange),
        latestUrl: certificate.latestUrl,
        crl: certificate.crl && describeCertificate(certificate.crl),
      };
    case "crl":
      return {
        issuerName: formatName(certificate.issuerName),
        thisUpdate: formatTime(certificate.thisUpdate),
        nextUpdate: certificate.nextUpdate === undefined ? undefined : formatTime(certificate.nextUpdate),
        revoked: certificate.revoked.map(exact),
      };
  }
}

function commonTlvs(certificate: Pick<Authcert, "serial" | "references" | "entitycertUrl">): Description {
  const { serial, references, entitycertUrl } = certificate;
  return {
    serial,
    entitycerts: references.map((each) => `${each.serial} of AS${each.issuer}`),
    entitycertUrl,
  };
}

export function keyOf({ publicKey, keyBits }: Pick<EntitycertRequest, "publicKey" | "keyBits">): Description {
  return { keyBits, keyId: Buffer.from(keyIdentifier(publicKey)).toString("hex") };
}

function formatRange({ valid, first, count }: ValidityRange): string {
  if (count === 0) return `nothing from ${first}`;
  return `${valid ? "valid" : "invalid"} ${first}${count === 1 ? "" : `-${first + count - 1}`}`;
}

/** As text where a JSON number would round it. */
export function exact(serial: bigint): number | string {
  return Number.isSafeInteger(Number(serial)) ? Number(serial) : String(serial);
}
