import {
  CertificateStore,
  inSlices,
  Source,
  type StoredCertificate,
  type StoreSettings,
} from "@sobgp/sobgp-certs";
import type { Config } from "../config/config.ts";
import { runSliced } from "../limits/run-sliced.ts";
import { readConfiguredFiles, type Warn } from "./files.ts";

/** What the configuration's own files establish at that time. The store under `stateDir` is not touched. */
export async function loadSobgpOffline(
  config: Config,
  at: number,
  warn: Warn,
): Promise<CertificateStore | undefined> {
  if (config.sobgp === undefined) return undefined;
  const { settings, certificates } = await runSliced(readConfiguredFiles(config.sobgp, config.limits, warn));
  const candidates = Array.from(certificates, ([id, certificate]) =>
    CertificateStore.candidate(certificate, Source.File, id),
  );
  return settledStore(settings, at, candidates);
}

export async function settledStore(
  settings: StoreSettings,
  now: number,
  candidates: readonly StoredCertificate[],
): Promise<CertificateStore> {
  const store = new CertificateStore(settings, now);
  await store.checkAhead(candidates);
  await runSliced(inSlices(candidates, (candidate) => store.add(candidate)));
  await runSliced(store.settle());
  return store;
}
