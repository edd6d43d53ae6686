import type { Gate, Reason, Verdict } from "@sobgp/rib";
import type { CertificateStore, RpkiDatabase } from "@sobgp/sobgp-certs";
import { FILTER_WORDINGS } from "./filter-wordings.ts";
import type { Case, Finding, Subject, Wording } from "./finding.ts";
import { type RpkiEvidence, rpkiEvidence } from "./rpki-evidence.ts";
import { RPKI_WORDINGS } from "./rpki-wordings.ts";
import { type SobgpEvidence, sobgpEvidence } from "./sobgp-evidence.ts";
import { SOBGP_WORDINGS } from "./sobgp-wordings.ts";

/** A gate, with the databases behind its views. */
export interface Grounds {
  readonly gate: Gate;
  readonly store: CertificateStore | undefined;
  readonly rpki: RpkiDatabase;
}

/** Each is undefined where that validation is not configured. */
export interface Evidence {
  readonly sobgp: SobgpEvidence | undefined;
  readonly rpki: RpkiEvidence | undefined;
}

export interface Reasoning {
  /** One for each of the verdict's reasons. */
  readonly findings: readonly Finding[];
  readonly evidence: Evidence;
}

/** Asks the gate about one route, and gathers what lies behind its answer. */
export function explainRoute(
  { gate, store, rpki }: Grounds,
  subject: Subject,
): Reasoning & { verdict: Verdict } {
  const { settings } = gate;
  const { prefix, sender, attributes, nextHop } = subject;
  const examination = gate.examine(sender, attributes, nextHop);
  const verdict = examination.verdict(prefix);
  const evidence = {
    sobgp: verdict.sobgp && store && sobgpEvidence(store, prefix, examination),
    rpki: verdict.rpki && rpkiEvidence(rpki, prefix, examination),
  };
  const route: Case = { prefix, sender, attributes, nextHop, settings, examination };
  return {
    verdict,
    evidence,
    findings: verdict.reasons.map((reason) => ({ reason, ...wordingOf(reason, route, evidence) })),
  };
}

function wordingOf(reason: Reason, route: Case, { sobgp, rpki }: Evidence): Wording {
  if (isIn(FILTER_WORDINGS, reason)) return FILTER_WORDINGS[reason](route, undefined);
  if (isIn(SOBGP_WORDINGS, reason) && sobgp) return SOBGP_WORDINGS[reason](route, sobgp);
  if (isIn(RPKI_WORDINGS, reason) && rpki) return RPKI_WORDINGS[reason](route, rpki);
  throw new TypeError(`the gate gave ${reason} with no database to explain it`);
}

function isIn<Table extends object>(table: Table, reason: PropertyKey): reason is keyof Table {
  return reason in table;
}
