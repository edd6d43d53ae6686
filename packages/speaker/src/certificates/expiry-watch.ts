// Warns of Entitycerts that will soon expire, while there is still time to renew them.
import { type CertificateStore, inSlices, type Steps, type StoredCertificate } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import type { Config } from "../config/config.ts";
import { formatTime } from "../inspect/summary.ts";
import { LimitedLog } from "../log/limited-log.ts";
import { nameOf } from "./names.ts";

const DAY_MS = 86_400_000;

export class ExpiryWatch {
  readonly #store: CertificateStore;
  readonly #config: () => Config;
  readonly #log: Logger;
  /** On the whole Internet, a few thousand ASes are always about to renew. */
  readonly #others: LimitedLog;
  /** Each with the number of whole days that it had left at the last warning. */
  readonly #expiring = new Map<StoredCertificate, number>();

  constructor(store: CertificateStore, config: () => Config, log: Logger) {
    this.#store = store;
    this.#config = config;
    this.#log = log;
    this.#others = new LimitedLog(log, {}, () => config().limits.logLinesPerMinute);
  }

  get count(): number {
    return this.#expiring.size;
  }

  /** Warns of each at most once a day. */
  *review(entries: Iterable<StoredCertificate>, now: number): Steps<void> {
    const { asn, sobgp } = this.#config();
    const horizon = now + (sobgp?.expiryWarningDays ?? 0) * DAY_MS;
    const endsSoon = ({ certificate }: StoredCertificate): boolean =>
      certificate.kind === "entitycert" && certificate.notAfter < horizon;
    yield* inSlices(entries, (entry) => {
      const { certificate, status, depth } = entry;
      if (certificate.kind !== "entitycert") return;
      const { subject, notAfter } = certificate;
      // Once the AS has one that lasts, this one may go in peace.
      if (status !== "valid" || !endsSoon(entry) || !this.#store.entitycertsOf(subject).every(endsSoon)) {
        this.#expiring.delete(entry);
        return;
      }
      const days = Math.floor((notAfter - now) / DAY_MS);
      if (this.#expiring.get(entry) === days) return;
      this.#expiring.set(entry, days);
      const left = days === 0 ? "within a day" : `in ${days} ${days === 1 ? "day" : "days"}`;
      const message = `${nameOf(certificate)} expires ${left}, at ${formatTime(notAfter)}, and has not been renewed`;
      if (subject === asn || depth === 0) this.#log.warn(message);
      else this.#others.warn(message);
    });
  }

  forget(entries: readonly StoredCertificate[]): void {
    for (const entry of entries) this.#expiring.delete(entry);
  }
}
