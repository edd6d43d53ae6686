// The CRL profile: RFC 6487 §5 and draft-ietf-sidr-res-certs-08 §4.
import { decodeX509Crl, type X509Crl } from "../../x509/crl.ts";
import { decodeExtension } from "../../x509/extensions.ts";
import { cite, demand, type Profile } from "../rules.ts";
import { authorityKeyOf } from "./certificate.ts";
import { checkDigest, checkName, MAX_SERIAL } from "./shared-fields.ts";

export interface ResourceCrl extends X509Crl {
  readonly kind: "crl";
  readonly aki: string | undefined;
  readonly number: bigint | undefined;
}

export function decodeResourceCrl(bytes: Uint8Array): ResourceCrl {
  const crl = decodeX509Crl(bytes);
  return Object.assign(crl, {
    kind: "crl" as const,
    aki: authorityKeyOf(crl.extensions),
    number: decodeExtension(crl.extensions, "crlNumber", (reader, field) => reader.integer(field)),
  });
}

export function checkCrlProfile(
  crl: ResourceCrl,
  profile: Profile,
): asserts crl is ResourceCrl & { nextUpdate: number } {
  const rule = cite(profile, "crl");
  const { number, extensions } = crl;
  demand(crl.version === 2, `the version is ${crl.version}, not 2`, rule);
  checkDigest(crl, profile);
  checkName(crl.issuerName, "issuer", profile);
  demand(crl.nextUpdate !== undefined, "it has no nextUpdate", rule);
  demand(crl.thisUpdate <= crl.nextUpdate, "its nextUpdate is before its thisUpdate", rule);
  demand(crl.hasCanonicalTimes, "a date before 2050 is not a UTCTime", rule);
  demand(crl.aki !== undefined, "it has no authority key identifier", rule);
  demand(number !== undefined, "it has no CRL number", rule);
  demand(number >= 0n && number <= MAX_SERIAL, "the CRL number is negative, or over 20 octets", rule);
  demand(extensions.size === 2, "it has an extension besides the key identifier and the CRL number", rule);
  demand(![...extensions.values()].some(({ critical }) => critical), "an extension is critical", rule);
  demand(!crl.hasEmptyList, "an empty list of revoked certificates must be left out", rule);
  for (const entry of crl.entries) {
    demand(entry.extensions.size === 0, "an entry has an extension", rule);
    demand(
      entry.serial > 0n && entry.serial <= MAX_SERIAL,
      "a revoked serial is not positive, or is over 20 octets",
      rule,
    );
  }
}
