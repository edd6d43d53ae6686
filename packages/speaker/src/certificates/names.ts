import { KIND_NAMES, type SobgpCertificate } from "@sobgp/sobgp-certs";

/** Enough to find it with `sobgp show certs`, and nothing that its author could make long. */
export function nameOf(certificate: SobgpCertificate): string {
  const { kind, signer } = certificate;
  if (kind === "crl") return signer === undefined ? "a CRL" : `the CRL of AS${signer}`;
  const name = `${KIND_NAMES[kind]} ${certificate.serial} of AS${signer}`;
  return kind === "entitycert" ? `${name} for AS${certificate.subject}` : name;
}
