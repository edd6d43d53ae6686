// The store in one call, for a caller that has all its certificates at hand.
import type { SobgpView } from "../databases/views.ts";
import { certificateId, type SobgpCertificate } from "../formats/certificate.ts";
import type { Entitycert } from "../formats/entitycert.ts";
import { runToEnd } from "../payloads/steps.ts";
import { CertificateStore } from "../store/certificate-store.ts";
import { type AddressAuthority, DEFAULT_STORE_LIMITS, Source } from "../store/settings.ts";
import type { Fault } from "../store/verdict.ts";

export interface TrustSettings {
  readonly trustAnchors: readonly Entitycert[];
  readonly addressAuthorities: readonly AddressAuthority[];
  /** In ms since the epoch. */
  readonly now: number;
  /** How many Entitycerts may lie below an anchor; 4 unless given. */
  readonly maxDepth?: number;
  /** True unless given, since the draft prescribes SHA-1. */
  readonly allowSha1?: boolean;
}

export type CertificateFault = Pick<Fault, "status" | "code" | "reason">;

export interface ValidatedCertificates {
  /** What the valid ones establish. */
  readonly view: SobgpView;
  /** Why each of the others does not count. */
  readonly faults: ReadonlyMap<SobgpCertificate, CertificateFault>;
}

/** Their order does not matter. */
export function validateCertificates(
  certificates: Iterable<SobgpCertificate>,
  { trustAnchors, addressAuthorities, now, maxDepth = 4, allowSha1 = true }: TrustSettings,
): ValidatedCertificates {
  if (!Number.isFinite(now)) throw new RangeError("now must be a time in ms since the epoch");
  const settings = { trustAnchors, addressAuthorities, maxDepth, allowSha1, limits: DEFAULT_STORE_LIMITS };
  const store = new CertificateStore(settings, now);
  const ids = new Map([...trustAnchors, ...certificates].map((each) => [each, certificateId(each)]));
  for (const [certificate, id] of ids) store.add(CertificateStore.candidate(certificate, Source.File, id));
  runToEnd(store.settle());
  const faults = new Map<SobgpCertificate, CertificateFault>();
  for (const [certificate, id] of ids) {
    const fault = store.get(id)?.fault;
    if (fault) faults.set(certificate, { status: fault.status, code: fault.code, reason: fault.reason });
  }
  return { view: store.view, faults };
}
