// The list of revoked Entitycerts (§6.1.7): an X.509 CRL, in an ASPolicycert or a file of its own.
import { decodeX509Crl, signX509Crl, type X509CrlFields } from "../x509/crl.ts";
import { authorityKeyExtension } from "../x509/extensions.ts";
import { keyIdentifier, publicKeyOf } from "../x509/public-key.ts";
import { asNameExtension, asNameOf } from "./as-name.ts";
import type { Entitycert } from "./entitycert.ts";
import { type Signed, type SigningKey, sobgpDigest } from "./signed.ts";

export interface Crl extends Signed {
  readonly kind: "crl";
  /** From its issuerAltName. Without one, look for the Entitycert whose subject is `issuerName`. */
  readonly signer: number | undefined;
  readonly issuerName: Uint8Array;
  readonly thisUpdate: number;
  readonly nextUpdate: number | undefined;
  readonly revoked: readonly bigint[];
}

export interface CrlFields extends Omit<X509CrlFields, "issuerName" | "extensions"> {
  readonly issuer: Pick<Entitycert, "subject" | "subjectName">;
}

/** Extensions that narrow a CRL's scope are not read: to revoke too much is the safe mistake. */
export function decodeCrl(bytes: Uint8Array): Crl {
  const { issuerName, thisUpdate, nextUpdate, entries, extensions, signedBytes, signature, digest } =
    decodeX509Crl(bytes);
  return {
    kind: "crl",
    signer: asNameOf(extensions, "issuerAltName"),
    issuerName,
    thisUpdate,
    nextUpdate,
    revoked: entries.map(({ serial }) => serial),
    bytes,
    signedBytes,
    signature,
    digest: sobgpDigest(digest),
  };
}

export function signCrl(
  { issuer, ...fields }: CrlFields,
  key: Pick<SigningKey, "privateKey" | "digest">,
): Crl {
  const extensions = [
    authorityKeyExtension(keyIdentifier(publicKeyOf(key.privateKey))),
    // Not critical, so that OpenSSL, which cannot read the name, can still use the list.
    { ...asNameExtension("issuerAltName", issuer.subject), critical: false },
  ];
  return decodeCrl(signX509Crl({ ...fields, issuerName: issuer.subjectName, extensions }, key));
}
