// What the configuration and the date say of a certificate, whatever else the store holds.
import { covers, type Prefix } from "@sobgp/bgp-wire";
import { certificateId } from "../../formats/certificate.ts";
import type { Entitycert } from "../../formats/entitycert.ts";
import type { Signed } from "../../formats/signed.ts";
import type { EntityEntry } from "../entry.ts";
import type { StoreSettings } from "../settings.ts";
import { type Fault, invalid, pending } from "../verdict.ts";

const MIN_KEY_BITS = 2048;
/** The DER around a modulus, with an exponent of up to 64 bits. A longer one makes every check slow. */
const KEY_OVERHEAD = 21;

export class Rules {
  readonly settings: StoreSettings;
  readonly #anchorIds: ReadonlySet<string>;
  readonly #anchorAses: ReadonlySet<number>;
  readonly #authorities: ReadonlySet<number>;
  readonly #unlimited: ReadonlySet<number>;

  constructor(settings: StoreSettings) {
    this.settings = settings;
    this.#anchorIds = new Set(settings.trustAnchors.map(certificateId));
    this.#anchorAses = new Set(settings.trustAnchors.map(({ subject }) => subject));
    this.#authorities = new Set(settings.addressAuthorities.map(({ asn }) => asn));
    const unlimited = settings.addressAuthorities.filter(({ prefixes }) => prefixes === undefined);
    this.#unlimited = new Set(unlimited.map(({ asn }) => asn));
  }

  isAnchor({ id, certificate }: EntityEntry): boolean {
    return this.#anchorAses.has(certificate.subject) && this.#anchorIds.has(id);
  }

  /** Whether the configuration names the AS, as an anchor or an address authority. */
  isRegistry(asn: number): boolean {
    return this.#anchorAses.has(asn) || this.#authorities.has(asn);
  }

  isAuthorityForAll(asn: number): boolean {
    return this.#unlimited.has(asn);
  }

  isAuthorityFor(asn: number, block: Prefix): boolean {
    return (
      this.#authorities.has(asn) &&
      this.settings.addressAuthorities.some(
        (authority) =>
          authority.asn === asn && (authority.prefixes?.some((prefix) => covers(prefix, block)) ?? true),
      )
    );
  }

  /** Without this rule any CA could mint a registry's identity. */
  protectionFault({ signer, subject }: Entitycert, issuerDepth: number): Fault | undefined {
    if (signer === subject) return undefined;
    if (this.#anchorAses.has(subject)) {
      return invalid("protected-as", `AS${subject} has a trust anchor, so only it may certify itself`);
    }
    if (issuerDepth > 0 && this.#authorities.has(subject)) {
      return invalid(
        "protected-as",
        `AS${subject} is an address authority, which only an anchor may certify`,
      );
    }
    return undefined;
  }

  digestFault({ digest }: Signed): Fault | undefined {
    if (digest === undefined) return invalid("digest", "its signature is of an unknown type");
    if (digest === "sha256" || this.settings.allowSha1) return undefined;
    return invalid("digest", "it is signed with SHA-1, and sobgp.allowSha1 is off");
  }

  keyFault({ keyBits, publicKey }: Entitycert): Fault | undefined {
    const most = this.settings.limits.keyBits;
    if (keyBits < MIN_KEY_BITS)
      return invalid("key", `its key has ${keyBits} bits, and needs ${MIN_KEY_BITS}`);
    if (keyBits > most) return invalid("key", `its key has ${keyBits} bits, and limits.keyBits is ${most}`);
    if (publicKey.length > keyBits / 8 + KEY_OVERHEAD)
      return invalid("key", "its key's exponent is too large");
    return undefined;
  }
}

export function dateFault({ notBefore, notAfter }: Entitycert, now: number): Fault | undefined {
  if (now > notAfter) return invalid("expired", `it expired at ${new Date(notAfter).toISOString()}`);
  if (now < notBefore)
    return pending("not-yet-valid", `it is valid from ${new Date(notBefore).toISOString()}`);
  return undefined;
}
