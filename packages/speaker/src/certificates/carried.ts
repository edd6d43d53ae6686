import type { AsPolicycert, Entitycert, PrefixPolicycert, SobgpCertificate } from "@sobgp/sobgp-certs";

/** A certificate of a kind that has a SECURITY TLV. A CRL and a lone Authcert stay local. */
export type CarriedCertificate = Entitycert | AsPolicycert | PrefixPolicycert;

export function isCarried(certificate: SobgpCertificate): certificate is CarriedCertificate {
  return certificate.kind !== "crl" && certificate.kind !== "authcert";
}

/** What a certificate counts for against a rate limit. A large one holds many Authcerts, each with a signature. */
export function costOf(bytes: Uint8Array): number {
  return 1 + (bytes.length >>> 10);
}
