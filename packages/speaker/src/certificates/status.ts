import type { Fetcher } from "./fetch/fetcher.ts";
import type { Keeper } from "./keeper.ts";

export interface CertificatesStatus {
  readonly valid: number;
  readonly pending: number;
  readonly invalid: number;
  /** Valid Entitycerts that end within `sobgp.expiryWarningDays` and have not been renewed. */
  readonly expiring: number;
  /** Why certificates cannot be stored, for as long as that lasts. */
  readonly storeError: string | undefined;
  /** Since the last reload. Undefined without `sobgp.fetch`. */
  readonly urls: Readonly<Fetcher["counts"]> | undefined;
}

export function certificatesStatus({ holdings, expiry, fetcher }: Keeper): CertificatesStatus {
  const counts = { valid: 0, pending: 0, invalid: 0 };
  for (const { status } of holdings.store.entries()) counts[status]++;
  return {
    ...counts,
    expiring: expiry.count,
    storeError: holdings.scribe.failure,
    urls: fetcher && { ...fetcher.counts },
  };
}
