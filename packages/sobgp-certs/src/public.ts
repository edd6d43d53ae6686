// `sobgp/certs`. Unlike index.ts, which only the other packages see, this is promised to users.
export type { PrefixPolicy, RpkiView, SobgpView } from "./databases/views.ts";
export { type AsPolicycert, signAsPolicycert } from "./formats/as-policycert.ts";
export { type Authcert, signAuthcert } from "./formats/authcert.ts";
export { certificateToPem, decodeCertificates, type SobgpCertificate } from "./formats/certificate.ts";
export { type Crl, signCrl } from "./formats/crl.ts";
export { type Entitycert, signEntitycert } from "./formats/entitycert.ts";
export { type PrefixPolicycert, signPrefixPolicycert } from "./formats/prefix-policycert.ts";
export type { SigningKey } from "./formats/signed.ts";
export {
  type CertificateFault,
  type TrustSettings,
  type ValidatedCertificates,
  validateCertificates,
} from "./library/validate-certificates.ts";
export {
  type RepositoryReader,
  type RepositorySettings,
  type RpkiData,
  rpkiViewOf,
  type ValidatedRepository,
  validateRepository,
} from "./library/validate-repository.ts";
export { formatResources, parseResources } from "./resources/resource-text.ts";
export type { Resources } from "./resources/resources.ts";
export { publicKeyOf } from "./x509/public-key.ts";
