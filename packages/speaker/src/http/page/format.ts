import type { CertificateKind } from "@sobgp/sobgp-certs";
import type { CertificateName } from "../../status/certificates.ts";

export const KINDS: Readonly<Record<CertificateKind, string>> = {
  entitycert: "Entitycert",
  authcert: "Authcert",
  "prefix-policycert": "PrefixPolicycert",
  "as-policycert": "ASPolicycert",
  crl: "CRL",
};

const UNITS = [
  ["d", 86_400],
  ["h", 3600],
  ["min", 60],
] as const;

export function formatCount(count: number): string {
  return count.toLocaleString("en-GB");
}

/** In the largest unit of which there are two. */
export function formatDuration(milliseconds: number): string {
  const seconds = Math.max(0, milliseconds / 1000);
  const [unit, size] = UNITS.find(([, each]) => seconds >= 2 * each) ?? ["s", 1];
  return `${Math.floor(seconds / size)} ${unit}`;
}

export function certificateTitle({ kind, serial, signer }: CertificateName): string {
  return [KINDS[kind], serial, signer === undefined ? undefined : `by AS${signer}`].filter(Boolean).join(" ");
}
