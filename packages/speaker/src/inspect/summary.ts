// An soBGP certificate in one line.
import { formatPrefix } from "@sobgp/bgp-wire";
import { formatResources, type PrefixPolicy, type SobgpCertificate } from "@sobgp/sobgp-certs";

function formatAsns(asns: readonly number[]): string {
  return asns.map((asn) => `AS${asn}`).join(", ");
}

/** ISO 8601, to the second. */
export function formatTime(time: number): string {
  return new Date(time).toISOString().replace(/\.\d+Z$/, "Z");
}

export function policyDemands(policy: PrefixPolicy | undefined): string[] {
  if (policy === undefined) return [];
  return [
    policy.maxLength !== undefined && `at most /${policy.maxLength}`,
    policy.secondHopCheck && "Second Hop Check",
    policy.pathCheck && "Path Check",
    policy.mustInclude.length > 0 && `must include ${formatAsns(policy.mustInclude)}`,
    policy.orInclude.length > 0 && `must include one of ${formatAsns(policy.orInclude)}`,
  ].filter((demand) => demand !== false);
}

/** What it says; not its kind, signer or serial. */
export function summaryOf(certificate: SobgpCertificate): string {
  switch (certificate.kind) {
    case "entitycert": {
      const { subject, ca, notAfter, resources } = certificate;
      const holds = resources.size > 0 ? `; holds ${formatResources(resources).join(", ")}` : "";
      return `AS${subject}${ca ? " as a CA" : ""} until ${formatTime(notAfter).slice(0, 10)}${holds}`;
    }
    case "authcert":
      return `${certificate.blocks.map(formatPrefix).join(", ")} for ${formatAsns(certificate.originators)}`;
    case "prefix-policycert": {
      const blocks = new Set(certificate.authcerts.flatMap(({ blocks }) => blocks.map(formatPrefix)));
      return `${[...blocks].join(", ")}: ${policyDemands(certificate.policy).join("; ") || "no demands"}`;
    }
    case "as-policycert": {
      const list = (asns: readonly number[]): string =>
        asns.length > 8 ? `${asns.length} ASes` : formatAsns(asns) || "none";
      const { transit, nonTransit, crl, authcertValidity = [], policyValidity = [] } = certificate;
      const invalid = [...authcertValidity, ...policyValidity].filter(({ valid }) => !valid);
      const revoked = invalid.reduce((sum, { count }) => sum + count, crl?.revoked.length ?? 0);
      return `transit ${list(transit)}; non-transit ${list(nonTransit)}${revoked > 0 ? `; ${revoked} revoked` : ""}`;
    }
    case "crl":
      return `${certificate.revoked.length} revoked`;
  }
}
