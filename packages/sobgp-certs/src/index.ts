export type * from "./databases/views.ts";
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
