// Certificates as plain JSON, with whether they count.
import { covers, type Prefix } from "@sobgp/bgp-wire";
import {
  type CertificateKind,
  type CertificateStatus,
  type CertificateStore,
  type FaultCode,
  KIND_NAMES,
  type SobgpCertificate,
  type StoredCertificate,
} from "@sobgp/sobgp-certs";
import type { z } from "zod";
import { asn, flag, integer, mapping, oneOf, prefix, text } from "../input/yaml/values.ts";
import type { Description } from "../inspect/description.ts";
import { describeCertificate } from "../inspect/sobgp-objects.ts";
import { summaryOf } from "../inspect/summary.ts";
import { paced } from "../limits/paced.ts";

const BATCH_ENTRIES = 200;

export interface CertificateName {
  readonly kind: CertificateKind;
  /** A CRL need not name its AS. */
  readonly signer: number | undefined;
  /** As text, since an Entitycert's may be 20 octets long. */
  readonly serial: string | undefined;
  readonly summary: string;
}

export interface CertificateView extends CertificateName {
  readonly id: string;
  readonly status: CertificateStatus;
  readonly code: FaultCode | undefined;
  readonly reason: string | undefined;
  /** Of an Entitycert. */
  readonly subject: number | undefined;
  readonly anchor: boolean;
  /** "file", "operator", or the neighbor that first sent it. */
  readonly source: string;
  /** With `detail`: every field, and the Entitycerts from its signer's to the anchor. */
  readonly fields?: Description;
  readonly chain?: readonly CertificateView[];
}

export const certificateFilter = mapping({
  /** The start of an id. */
  id: text,
  /** As signer, subject or originator. */
  as: asn,
  /** With a block that covers this, or lies inside it. */
  prefix,
  kind: oneOf(...(Object.keys(KIND_NAMES) as CertificateKind[])),
  status: oneOf("valid", "pending", "invalid"),
  detail: flag,
  offset: integer(0),
  limit: integer(0),
}).partial();

export type CertificateFilter = z.output<typeof certificateFilter>;

export interface CertificateBatch {
  /** How many have matched so far, before `offset` and `limit`. The last batch has the total. */
  readonly total: number;
  readonly certificates: readonly CertificateView[];
}

export function certificateName(certificate: SobgpCertificate): CertificateName {
  const { kind, signer } = certificate;
  return {
    kind,
    signer,
    serial: "serial" in certificate ? String(certificate.serial) : undefined,
    summary: summaryOf(certificate),
  };
}

export function certificateView({
  id,
  certificate,
  status,
  fault,
  depth,
  source,
}: StoredCertificate): CertificateView {
  const subject = certificate.kind === "entitycert" ? certificate.subject : undefined;
  const anchor = subject !== undefined && status === "valid" && depth === 0;
  return {
    id,
    ...certificateName(certificate),
    status,
    code: fault?.code,
    reason: fault?.reason,
    subject,
    anchor,
    source,
  };
}

/** In order of arrival. There is always at least one batch. */
export function searchCertificates(
  store: CertificateStore | undefined,
  filter: CertificateFilter,
  signal?: AbortSignal,
): AsyncGenerator<CertificateBatch> {
  return paced(store ? batches(store, filter) : [{ total: 0, certificates: [] }], signal);
}

/** The blocks of an Authcert, or of those in a PrefixPolicycert. */
export function blocksOf(certificate: SobgpCertificate): readonly Prefix[] {
  if (certificate.kind === "prefix-policycert") return certificate.authcerts.flatMap(blocksOf);
  return certificate.kind === "authcert" ? certificate.blocks : [];
}

function* batches(store: CertificateStore, filter: CertificateFilter): Generator<CertificateBatch> {
  const { offset = 0, limit = Infinity, detail } = filter;
  let certificates: CertificateView[] = [];
  let seen = 0;
  let total = 0;
  for (const entry of store.entries()) {
    if (matches(entry, filter) && ++total > offset && total <= offset + limit) {
      const details = detail && {
        fields: describeCertificate(entry.certificate),
        chain: store.chainOf(entry).map(certificateView),
      };
      certificates.push({ ...certificateView(entry), ...details });
    }
    if (++seen % BATCH_ENTRIES !== 0) continue;
    yield { total, certificates };
    certificates = [];
  }
  yield { total, certificates };
}

function matches({ id, certificate, status }: StoredCertificate, filter: CertificateFilter): boolean {
  const { as: asn, prefix: wanted } = filter;
  return (
    status === (filter.status ?? status) &&
    certificate.kind === (filter.kind ?? certificate.kind) &&
    id.startsWith(filter.id?.toLowerCase() ?? "") &&
    (asn === undefined || concerns(certificate, asn)) &&
    (wanted === undefined ||
      blocksOf(certificate).some((block) => covers(block, wanted) || covers(wanted, block)))
  );
}

function concerns(certificate: SobgpCertificate, asn: number): boolean {
  if (certificate.signer === asn) return true;
  if (certificate.kind === "entitycert") return certificate.subject === asn;
  return certificate.kind === "authcert" && certificate.originators.includes(asn);
}
