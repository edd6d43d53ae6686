// The Entitycert (§3.1): an X.509 certificate that binds a key to an AS.
import { DecodeError } from "@sobgp/bgp-wire";
import { resourceExtensions, resourcesOf } from "../resources/resource-extensions.ts";
import { NO_RESOURCES, type Resources } from "../resources/resources.ts";
import { decodeX509Certificate, signX509Certificate } from "../x509/certificate.ts";
import {
  authorityKeyExtension,
  basicConstraintsExtension,
  basicConstraintsOf,
  ExtensionId,
  type Extensions,
  KeyUsage,
  keyUsageExtension,
  keyUsageOf,
  subjectKeyExtension,
} from "../x509/extensions.ts";
import { encodeCommonName } from "../x509/name.ts";
import { keyIdentifier, publicKeyOf } from "../x509/public-key.ts";
import { asNameExtension, asNameOf } from "./as-name.ts";
import { type Digest, type Signed, type SigningKey, sobgpDigest } from "./signed.ts";

export interface EntitycertFields {
  /** The issuer's AS. */
  readonly signer: number;
  readonly subject: number;
  readonly serial: bigint;
  readonly notBefore: number;
  readonly notAfter: number;
  /** An RSAPublicKey in DER. */
  readonly publicKey: Uint8Array;
  /** Whether the key may sign Entitycerts. */
  readonly ca: boolean;
  readonly pathLength?: number;
  readonly resources?: Resources;
}

export interface Entitycert extends EntitycertFields, Signed {
  readonly kind: "entitycert";
  readonly resources: Resources;
  readonly keyBits: number;
  /** In DER. All that ties a CRL without an issuerAltName to its AS. */
  readonly subjectName: Uint8Array;
}

const UNDERSTOOD: ReadonlySet<string> = new Set([
  ExtensionId.subjectAltName,
  ExtensionId.issuerAltName,
  ExtensionId.basicConstraints,
  ExtensionId.keyUsage,
  ExtensionId.subjectKeyIdentifier,
  ExtensionId.authorityKeyIdentifier,
  ExtensionId.certificatePolicies,
  ExtensionId.ipAddrBlocks,
  ExtensionId.autonomousSysIds,
]);

class DecodedEntitycert implements Entitycert {
  readonly kind = "entitycert";
  readonly bytes: Uint8Array;
  readonly signer: number;
  readonly subject: number;
  readonly serial: bigint;
  readonly notBefore: number;
  readonly notAfter: number;
  readonly publicKey: Uint8Array;
  readonly keyBits: number;
  readonly ca: boolean;
  readonly pathLength: number | undefined;
  readonly resources: Resources;
  readonly digest: Digest | undefined;
  readonly #signedAt: number;
  readonly #signedLength: number;
  readonly #nameAt: number;
  readonly #nameLength: number;
  readonly #signatureLength: number;

  constructor(bytes: Uint8Array) {
    const x509 = decodeX509Certificate(bytes);
    const { extensions, signedBytes, subjectName } = x509;
    const subject = asNameOf(extensions, "subjectAltName");
    const signer = asNameOf(extensions, "issuerAltName");
    if (subject === undefined || signer === undefined) {
      const missing = subject === undefined ? "subjectAltName" : "issuerAltName";
      throw new DecodeError("certificate", 0, `is not an Entitycert: it has no AS number in ${missing}`);
    }
    checkCriticalExtensions(extensions);
    const constraints = basicConstraintsOf(extensions);
    const usage = keyUsageOf(extensions) ?? KeyUsage.keyCertSign;
    this.bytes = bytes;
    this.signer = signer;
    this.subject = subject;
    this.serial = x509.serial;
    this.notBefore = x509.notBefore;
    this.notAfter = x509.notAfter;
    this.publicKey = x509.publicKey;
    this.keyBits = x509.keyBits;
    this.ca = constraints?.ca === true && (usage & KeyUsage.keyCertSign) !== 0;
    this.pathLength = constraints?.pathLength;
    this.resources = resourcesOf(extensions);
    this.digest = sobgpDigest(x509.digest);
    this.#signedAt = signedBytes.byteOffset - bytes.byteOffset;
    this.#signedLength = signedBytes.length;
    this.#nameAt = subjectName.byteOffset - bytes.byteOffset;
    this.#nameLength = subjectName.length;
    this.#signatureLength = x509.signature.length;
  }

  get signedBytes(): Uint8Array {
    return this.bytes.subarray(this.#signedAt, this.#signedAt + this.#signedLength);
  }

  get subjectName(): Uint8Array {
    return this.bytes.subarray(this.#nameAt, this.#nameAt + this.#nameLength);
  }

  get signature(): Uint8Array {
    return this.bytes.subarray(this.bytes.length - this.#signatureLength);
  }
}

export function decodeEntitycert(bytes: Uint8Array): Entitycert {
  return new DecodedEntitycert(bytes);
}

/** RFC 5280 §4.2: a certificate with a critical extension that we do not know must not be used. */
function checkCriticalExtensions(extensions: Extensions): void {
  for (const { oid, critical } of extensions.values()) {
    if (critical && !UNDERSTOOD.has(oid))
      throw new DecodeError("Entitycert", 0, `has the unknown critical extension ${oid}`);
  }
}

/** `issuerName` is the subject name of the issuer's own Entitycert, if another tool made that. */
export function signEntitycert(
  fields: EntitycertFields & { readonly issuerName?: Uint8Array },
  key: Pick<SigningKey, "privateKey" | "digest">,
): Entitycert {
  const { signer, subject, ca, publicKey } = fields;
  const extensions = [
    asNameExtension("subjectAltName", subject),
    asNameExtension("issuerAltName", signer),
    ...(ca ? [basicConstraintsExtension(fields)] : []),
    keyUsageExtension(KeyUsage.digitalSignature | (ca ? KeyUsage.keyCertSign | KeyUsage.crlSign : 0)),
    subjectKeyExtension(keyIdentifier(publicKey)),
    authorityKeyExtension(keyIdentifier(publicKeyOf(key.privateKey))),
    ...resourceExtensions(fields.resources ?? NO_RESOURCES),
  ];
  const issuerName = fields.issuerName ?? encodeCommonName(`AS${signer}`);
  const subjectName = encodeCommonName(`AS${subject}`);
  return decodeEntitycert(signX509Certificate({ ...fields, issuerName, subjectName, extensions }, key));
}
