// The rules that certificates, CRLs and requests have in common.
import { Tag } from "../../der/tag.ts";
import { COMMON_NAME, decodeName } from "../../x509/name.ts";
import type { PublicKey } from "../../x509/public-key.ts";
import type { SignedEnvelope } from "../../x509/signed-envelope.ts";
import { cite, demand, type Profile } from "../rules.ts";

const SERIAL_NUMBER = "2.5.4.5";
const PRINTABLE = /^[A-Za-z0-9 '()+,./:=?-]+$/;

/** The largest integer of 20 octets (RFC 5280 §4.1.2.2, §5.2.3). */
export const MAX_SERIAL = (1n << 159n) - 1n;

export function checkDigest(
  { digest, algorithm }: Pick<SignedEnvelope, "digest" | "algorithm">,
  profile: Profile,
): void {
  if (digest === "sha256" || (profile === "draft" && (digest === "sha384" || digest === "sha512"))) return;
  const used = digest === undefined ? `the algorithm ${algorithm.oid}` : digest.replace("sha", "SHA-");
  demand(
    false,
    `it is signed with ${used}`,
    profile === "draft" ? cite(profile, "algorithm") : "RFC 7935 §2",
  );
}

export function checkKey({ keyBits, exponent }: PublicKey, profile: Profile): void {
  demand(exponent !== undefined, "the key is not RSA", cite(profile, "key"));
  if (profile === "draft") demand(keyBits >= 1024, `the key has only ${keyBits} bits`, cite(profile, "key"));
  else {
    demand(keyBits === 2048, `the key has ${keyBits} bits, not 2048`, "RFC 7935 §3");
    demand(exponent === 65_537n, "the key's exponent is not 65537", "RFC 7935 §3");
  }
}

export function checkName(name: Uint8Array, field: "issuer" | "subject", profile: Profile): void {
  const rule = cite(profile, field);
  const relativeNames = decodeName(name);
  const attributes = relativeNames.flat();
  demand(
    attributes.length > 0 && relativeNames.every((set) => set.length > 0),
    `the ${field} is empty`,
    rule,
  );
  if (profile === "draft") return;
  const count = (oid: string): number => attributes.filter((attribute) => attribute.oid === oid).length;
  demand(
    count(COMMON_NAME) === 1 && count(SERIAL_NUMBER) <= 1 && attributes.length === 1 + count(SERIAL_NUMBER),
    `the ${field} must be one commonName, with at most one serialNumber`,
    rule,
  );
  for (const { tag, content } of attributes) {
    const isPrintable =
      tag === Tag.PrintableString && PRINTABLE.test(Buffer.from(content).toString("latin1"));
    demand(isPrintable, `the ${field} is not a PrintableString`, rule);
  }
}
