export { EVERY_BLOCK } from "./databases/block-table.ts";
export { SavedView, writeView } from "./databases/saved-view.ts";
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
export { inSlices, isPause, runToEnd, type Steps } from "./payloads/steps.ts";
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
export { encryptPrivateKey } from "./pem/encrypted-key.ts";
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
export { decodeResourceCertificate, type ResourceCertificate } from "./rpki/certificates/certificate.ts";
export { type Access, AccessMethod, rsyncUriFor } from "./rpki/certificates/pointers.ts";
export { type ResourceRequest, readResourceRequest } from "./rpki/certificates/request.ts";
export * from "./rpki/issuing.ts";
export { DEFAULT_ASN1_DEPTH } from "./rpki/objects/ber.ts";
export type { RoaPrefix } from "./rpki/objects/roa.ts";
export { sha256 } from "./rpki/objects/signed-data.ts";
export { decodeSignedObject, type ObjectContent } from "./rpki/objects/signed-object.ts";
export { decodeRpkiObject, isRpkiObject, type RpkiObject } from "./rpki/rpki-object.ts";
export { rsyncSegments } from "./rpki/rsync-uri.ts";
export { formatTime, type Profile, RuleError } from "./rpki/rules.ts";
export { type Chain, type Judgement, PathValidator } from "./rpki/validation/paths.ts";
export type { Rejection, Repository } from "./rpki/validation/publication-point.ts";
export { type Scan, scanRepository } from "./rpki/validation/scan.ts";
export { formatTal, parseTal, type Tal } from "./rpki/validation/tal.ts";
export { CertificateStore, type Judgments, type StoreChanges } from "./store/certificate-store.ts";
export type { Receipt, StoredCertificate } from "./store/entry.ts";
export type { AuthcertEvidence } from "./store/evidence.ts";
export { IdMap } from "./store/id-map.ts";
export { DEFAULT_STORE_LIMITS, Source, type StoreSettings } from "./store/settings.ts";
export type { CheckAhead } from "./store/signatures/check-ahead.ts";
export { type PackedTrials, packTrials, verifyPacked } from "./store/signatures/packed-trials.ts";
export { type Trial, verifyOnThreadPool } from "./store/signatures/verifier.ts";
export type { CertificateStatus, Fault, FaultCode, Lack } from "./store/verdict.ts";
export { x509KindOf } from "./x509/kind.ts";
export { decodeName, formatName } from "./x509/name.ts";
export { importPublicKey, keyIdentifier, publicKeyOf } from "./x509/public-key.ts";
