import type { Fetcher } from "./fetch/fetcher.ts";
import type { Keeper } from "./keeper.ts";
import type { CertificateCounts } from "./restart/checkpoint.ts";

export interface CertificatesStatus extends CertificateCounts {
  /** Why certificates cannot be stored, for as long as that lasts. */
  readonly storeError: string | undefined;
  /** Since the last reload. Undefined without `sobgp.fetch`. */
  readonly urls: Readonly<Fetcher["counts"]> | undefined;
}

export function certificatesStatus(keeper: Keeper): CertificatesStatus {
  const { counts, holdings, fetcher } = keeper;
  return { ...counts, storeError: holdings.scribe.failure, urls: fetcher && { ...fetcher.counts } };
}
