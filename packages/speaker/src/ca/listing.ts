// What a folder holds, and what a command did to it, as rows for a table or JSON.
import { certificateId, KIND_NAMES } from "@sobgp/sobgp-certs";
import { summaryOf } from "../inspect/summary.ts";
import type { Authority, Issuable } from "./authority.ts";
import { handoverFile, PUBLICATION_FILE, recipientsOf } from "./outputs.ts";
import type { CaState, Issued } from "./state.ts";

export interface Row {
  readonly status: string;
  readonly kind: Issuable["kind"];
  readonly signer: number;
  readonly serial: number;
  readonly summary: string;
  readonly id: string;
}

export function rowOf(status: string, certificate: Issuable): Row {
  const { kind, signer, serial } = certificate;
  return {
    status,
    kind,
    signer,
    serial: Number(serial),
    summary: summaryOf(certificate),
    id: certificateId(certificate),
  };
}

export function formatRow({ status, kind, serial, signer, summary }: Row): string {
  return `${status} ${KIND_NAMES[kind]} ${serial} of AS${signer}: ${summary}`;
}

/** What we issued, then what others issued to us. */
export function listing(state: CaState, now: number): Row[] {
  const { asn, entitycerts, authcerts, policies, asPolicy, identities, holdings } = state;
  const unlessExpired = (status: string, certificate: Issuable): string =>
    certificate.kind === "entitycert" && certificate.notAfter < now ? "expired" : status;
  const statusOf = ({ certificate, revokedAt, replacedBy }: Issued<Issuable>): string => {
    if (revokedAt !== undefined) return "revoked";
    return replacedBy === undefined ? unlessExpired("current", certificate) : "replaced";
  };
  return [
    ...[...entitycerts, ...authcerts, ...policies].map((issued) =>
      rowOf(statusOf(issued), issued.certificate),
    ),
    ...(asPolicy === undefined ? [] : [rowOf("current", asPolicy)]),
    ...[...identities, ...holdings]
      .filter(({ signer }) => signer !== asn)
      .map((certificate) => rowOf(unlessExpired("held", certificate), certificate)),
  ];
}

/** The files, inside the folder, that have to go somewhere after this command. */
export function deliveries({ changes, state }: Authority): {
  publish?: string;
  handOver: Map<number, string>;
} {
  const recipients = changes
    .filter(({ action }) => action === "issued")
    .flatMap(({ certificate }) => recipientsOf(certificate))
    .filter((asn) => asn !== state.asn);
  const isPublished = changes.some(({ certificate }) => certificate.kind !== "authcert");
  return {
    publish: isPublished ? PUBLICATION_FILE : undefined,
    handOver: new Map(recipients.map((asn) => [asn, handoverFile(asn)])),
  };
}
