// Which URLs are worth following, and what is done with what they serve.
import { decodeCertificates, type StoredCertificate } from "@sobgp/sobgp-certs";
import { isCarried } from "../carried.ts";
import type { Inbox } from "../intake/inbox.ts";
import type { Fetcher } from "./fetcher.ts";

export function followLinks({ certificate, fault, source }: StoredCertificate, fetcher: Fetcher): void {
  if (certificate.kind === "entitycert" || certificate.kind === "crl") return;
  const parts =
    certificate.kind === "prefix-policycert" ? [certificate, ...certificate.authcerts] : [certificate];
  for (const part of parts) {
    // The URL of a missing key (§4.1.5) has by its nature not been verified.
    const lacksKey = fault?.lack?.kind === "entitycert" && fault.lack.asn === part.signer;
    if (lacksKey && part.entitycertUrl !== undefined) fetcher.want(part.entitycertUrl, "key", source);
    // Both of these serve the signer's current ASPolicycert (§4.1.6, §6.1.10).
    if (part.kind === "prefix-policycert") continue;
    const latest = part.kind === "authcert" ? part.validityListUrl : part.latestUrl;
    if (fault === undefined && latest !== undefined) fetcher.want(latest, "list", `AS${certificate.signer}`);
  }
}

/** What was fetched is trusted no more than what a neighbor sends: a lone Authcert or CRL does not count. */
export function deliver(content: Uint8Array, inbox: Inbox): void {
  const certificates = decodeCertificates(content).filter(isCarried);
  if (certificates.length === 0) throw new Error("it serves no certificate");
  if (inbox.isFull) throw new Error("too many fetched certificates are waiting");
  for (const { kind, bytes } of certificates) inbox.push({ kind, bytes: new Uint8Array(bytes) });
}
