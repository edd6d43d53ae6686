// Resource certificates, decoded but not yet held to a profile.
import { hexOf } from "../../der/reader.ts";
import { primitiveTag, Tag } from "../../der/tag.ts";
import { resourcesOf } from "../../resources/resource-extensions.ts";
import type { Resources } from "../../resources/resources.ts";
import { decodeX509Certificate, type X509Certificate } from "../../x509/certificate.ts";
import { basicConstraintsOf, decodeExtension, type Extensions } from "../../x509/extensions.ts";
import { formatName } from "../../x509/name.ts";
import { type Access, accessOf, crlUrisOf } from "./pointers.ts";

export const RPKI_POLICY = "1.3.6.1.5.5.7.14.2";
const BGPSEC_ROUTER = "1.3.6.1.5.5.7.3.30";

export interface ResourceCertificate extends X509Certificate {
  readonly kind: "certificate";
  /** A router's certificate is for BGPsec (RFC 8209); repositories hold them, and we make no use of them. */
  readonly role: "ca" | "ee" | "router";
  /** The subject and authority key identifiers, in hex. */
  readonly ski: string | undefined;
  readonly aki: string | undefined;
  readonly resources: Resources;
  readonly subjectAccess: readonly Access[];
  readonly issuerAccess: readonly Access[];
  readonly crlUris: readonly (string | undefined)[];
}

export function decodeResourceCertificate(bytes: Uint8Array): ResourceCertificate {
  const certificate = decodeX509Certificate(bytes, { routerKeys: true });
  const { extensions } = certificate;
  return Object.assign(certificate, {
    kind: "certificate" as const,
    role: roleOf(extensions),
    ski: decodeExtension(extensions, "subjectKeyIdentifier", (reader, field) =>
      hexOf(reader.content(Tag.OctetString, field)),
    ),
    aki: authorityKeyOf(extensions),
    resources: resourcesOf(extensions),
    subjectAccess: accessOf(extensions, "subjectInfoAccess"),
    issuerAccess: accessOf(extensions, "authorityInfoAccess"),
    crlUris: crlUrisOf(extensions),
  });
}

function roleOf(extensions: Extensions): ResourceCertificate["role"] {
  if (basicConstraintsOf(extensions)?.ca) return "ca";
  const purposes = decodeExtension(extensions, "extendedKeyUsage", (reader, field) =>
    reader.list(field, (items) => items.oid(field)),
  );
  return purposes?.includes(BGPSEC_ROUTER) ? "router" : "ee";
}

export function authorityKeyOf(extensions: Extensions): string | undefined {
  return decodeExtension(extensions, "authorityKeyIdentifier", (reader, field) =>
    reader.sequence(field, (parts) => {
      const identifier = hexOf(parts.content(primitiveTag(0), field));
      return parts.next === undefined
        ? identifier
        : parts.fail(field, "must name neither an issuer nor a serial");
    }),
  );
}

/** For a complaint about it. */
export function titleOf({ role, subjectName }: ResourceCertificate): string {
  return `${role === "router" ? role : role.toUpperCase()} certificate "${formatName(subjectName).slice(0, 100)}"`;
}
