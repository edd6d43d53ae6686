import {
  CertificateStore,
  certificateId,
  inSlices,
  type SobgpCertificate,
  Source,
  type StoredCertificate,
} from "@sobgp/sobgp-certs";
import type { Config } from "../config/config.ts";
import { runSliced } from "../limits/run-sliced.ts";
import { readConfiguredFiles } from "./files.ts";
import type { Holdings } from "./holdings.ts";
import { settledStore } from "./offline.ts";

/** A store of its own, holding what the live one would after that reload and `sobgp cert add` of the extras. */
export async function previewStore(
  holdings: Holdings | undefined,
  { sobgp, limits }: Config,
  extra: readonly SobgpCertificate[],
): Promise<CertificateStore | undefined> {
  if (sobgp === undefined) return undefined;
  const files = await runSliced(readConfiguredFiles(sobgp, limits, () => {}));
  const candidates: StoredCertificate[] = [];
  // Of two with the same id, the store takes the first.
  const add = (certificate: SobgpCertificate, source: string, id = certificateId(certificate)): void => {
    const held = holdings?.store.get(id);
    candidates.push(CertificateStore.candidate(certificate, source, id, held && CertificateStore.memo(held)));
  };
  await runSliced(inSlices(files.certificates, ([id, certificate]) => add(certificate, Source.File, id)));
  await runSliced(inSlices(extra, (certificate) => add(certificate, Source.Operator)));
  await runSliced(
    inSlices(holdings?.store.entries() ?? [], (entry) => {
      const source = files.certificates.has(entry.id) ? undefined : holdings?.sourceWithoutFile(entry);
      if (source !== undefined) add(entry.certificate, source, entry.id);
    }),
  );
  return settledStore(files.settings, Date.now(), candidates);
}
