export type * from "./databases/views.ts";
export { type AsPolicycert, type AsPolicycertFields, signAsPolicycert } from "./formats/as-policycert.ts";
export { type Authcert, signAuthcert } from "./formats/authcert.ts";
export * from "./formats/certificate.ts";
export { type Crl, signCrl } from "./formats/crl.ts";
export { type Entitycert, type EntitycertFields, signEntitycert } from "./formats/entitycert.ts";
export * from "./formats/entitycert-request.ts";
export { type PrefixPolicycert, signPrefixPolicycert } from "./formats/prefix-policycert.ts";
export { type Digest, type SigningKey, verifySignature, verifySignatureAsync } from "./formats/signed.ts";
export { CertificateTooLargeError } from "./formats/tlv.ts";
export { isListedValid, type ValidityRange, validityListOf } from "./formats/validity-list.ts";
export {
  type AspaPayload,
  type AsRange,
  type BoaPayload,
  NO_PAYLOADS,
  type RpkiPayloads,
} from "./payloads/payloads.ts";
export { type Evidence, type PayloadCounts, RpkiDatabase } from "./payloads/rpki-database.ts";
export { isPause, runToEnd, type Steps } from "./payloads/steps.ts";
export type { Vrp } from "./payloads/vrp-rows.ts";
export {
  NO_VRPS,
  type Provenance,
  VrpConflictError,
  VrpEdits,
  type VrpSet,
  VrpSetBuilder,
  visitVrpChanges,
} from "./payloads/vrp-set.ts";
export { decodePem, decodePemFile, encodePem, isBinaryObject, type PemBlock } from "./pem/pem.ts";
export { formatRange, formatResources, parseResources } from "./resources/resource-text.ts";
export {
  findExcess,
  type HeldResources,
  holdsAsn,
  holdsPrefix,
  inheritResources,
  NO_RESOURCES,
  type Resources,
} from "./resources/resources.ts";
export { x509KindOf } from "./x509/kind.ts";
export { formatName } from "./x509/name.ts";
export { importPublicKey, keyIdentifier, publicKeyOf } from "./x509/public-key.ts";
