// Joins the configured files and the archive into what the store starts with.
import { DecodeError } from "@sobgp/bgp-wire";
import {
  CertificateStore,
  decodeCertificate,
  type IdMap,
  inSlices,
  type SobgpCertificate,
  Source,
  type Steps,
  type StoredCertificate,
} from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { ArchivedCertificate } from "./archive/archive.ts";
import type { Ledger } from "./archive/ledger.ts";
import type { ConfiguredFiles } from "./files.ts";
import { FORMER_FILE } from "./holdings.ts";

/** Undefined if it is not there, or can no longer be decoded. */
export function archivedCertificate(
  archived: IdMap<ArchivedCertificate>,
  id: string,
): SobgpCertificate | undefined {
  const record = archived.get(id);
  try {
    return record && decodeCertificate(record.bytes);
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

export function* restore(
  files: ConfiguredFiles,
  archived: IdMap<ArchivedCertificate>,
  ledger: Ledger,
  log: Logger,
): Steps<StoredCertificate[]> {
  const candidates: StoredCertificate[] = [];
  yield* inSlices(files.certificates, ([id, certificate]) => {
    const record = archived.get(id);
    const candidate = CertificateStore.candidate(certificate, Source.File, id, record?.memo);
    if (record !== undefined) ledger.adopt(candidate, record);
    candidates.push(candidate);
  });
  yield* inSlices(archived.values(), (record) => {
    const { id, bytes, memo } = record;
    if (files.certificates.has(id)) return;
    try {
      const source = record.source === Source.File ? FORMER_FILE : record.source;
      const candidate = CertificateStore.candidate(decodeCertificate(bytes), source, id, memo);
      ledger.adopt(candidate, record);
      candidates.push(candidate);
    } catch (error) {
      // Its checksum was good, so an earlier version of sobgp was more lenient.
      if (!(error instanceof DecodeError)) throw error;
      log.warn(`dropped the stored certificate ${id}: ${error.message}`);
      ledger.discard(record);
    }
  });
  return candidates;
}
