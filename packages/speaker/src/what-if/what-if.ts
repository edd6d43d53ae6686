// Judges the live routes by a scratch gate. Nothing here touches the speaker's own store or tables.
import { Gate, type Sender } from "@sobgp/rib";
import { type CertificateStore, certificateId, type SobgpCertificate } from "@sobgp/sobgp-certs";
import type { Config } from "../config/config.ts";
import { gateSettings, senderOf } from "../config/gate-settings.ts";
import { paced } from "../limits/paced.ts";
import type { Speaker } from "../speaker.ts";
import {
  type CertificateName,
  type CertificateView,
  certificateName,
  certificateView,
} from "../status/certificates.ts";
import { neighborNamer } from "../status/neighbor-lookup.ts";
import { routeView, verdictView } from "../status/route-view.ts";
import {
  count,
  type Effect,
  effectOf,
  emptyTallies,
  type RouteChange,
  type Tally,
} from "./verdict-changes.ts";

const BATCH_ROUTES = 250;

export interface Candidate {
  readonly config?: Config;
  readonly certificates: readonly SobgpCertificate[];
  /** How many routes of each effect to list. All are counted. */
  readonly limit?: number;
}

type CandidateStatus = CertificateName & Pick<CertificateView, "status" | "code" | "reason">;

export interface WhatIfSummary extends Record<Effect, Tally> {
  /** The candidates, with the status that each would have. */
  readonly certificates: readonly CandidateStatus[];
  /** Neighbors that would go, or come back under another AS or relation. Their routes are not compared. */
  readonly dropped: readonly { readonly neighbor: string; readonly routes: number }[];
}

export type WhatIfPiece = { readonly changes: readonly RouteChange[] } | { readonly summary: WhatIfSummary };

/** Yields the changes in batches, and then the summary. */
export async function* whatIf(
  speaker: Speaker,
  candidate: Candidate,
  signal?: AbortSignal,
): AsyncGenerator<WhatIfPiece> {
  const { config = speaker.config, certificates, limit = Infinity } = candidate;
  if (config.asn !== speaker.config.asn)
    throw new Error("the candidate has another asn, so no live route would stay");
  if (certificates.length > 0 && !config.sobgp)
    throw new Error('certificates have no effect without an "sobgp" section');
  const store = await speaker.certificates.preview(config, certificates);
  const rpki = candidate.config ? await (await speaker.rpki.prepare(config)).preview() : speaker.rpki.view;
  const gate = new Gate(gateSettings(config, { sobgp: store?.view, rpki }));

  // Otherwise the effects of an earlier change, still under way, would be laid to the candidate.
  await speaker.rib.judged();
  const senders = new Map<Sender, Sender | undefined>();
  const dropped: { neighbor: string; routes: number }[] = [];
  const future = new Map(config.neighbors.map((neighbor) => [neighbor.name, neighbor]));
  for (const { config: now, adjRibIn } of speaker.neighbors) {
    const next = future.get(now.name);
    const stays = next?.asn === now.asn && next.relation === now.relation;
    senders.set(adjRibIn.sender, stays ? senderOf(next, adjRibIn.sender.localAddress) : undefined);
    if (!stays) dropped.push({ neighbor: now.name, routes: adjRibIn.routeCount(4) + adjRibIn.routeCount(6) });
  }

  const statuses: CandidateStatus[] = [];
  for await (const certificate of paced(certificates, signal)) statuses.push(statusIn(store, certificate));
  const nameOf = neighborNamer(speaker);
  const tallies = emptyTallies();
  const preview = speaker.rib.preview(gate, (sender) => (senders.has(sender) ? senders.get(sender) : sender));
  for await (const batch of paced(inBatches(preview), signal)) {
    const changes: RouteChange[] = [];
    for (const { route, verdict } of batch) {
      const change = effectOf(route.verdict, verdict);
      if (!change) continue;
      const tally = tallies[change.effect];
      if (tally.routes < limit)
        changes.push({ ...change, route: routeView(route, nameOf(route)), after: verdictView(verdict) });
      count(tally, nameOf(route), change.reasons);
    }
    if (changes.length > 0) yield { changes };
  }
  yield {
    summary: {
      ...tallies,
      dropped,
      certificates: statuses,
    },
  };
}

/** The store lets go at once of a certificate that a newer one replaces. */
function statusIn(store: CertificateStore | undefined, certificate: SobgpCertificate): CandidateStatus {
  const entry = store?.get(certificateId(certificate));
  if (entry) return certificateView(entry);
  return {
    ...certificateName(certificate),
    status: "invalid",
    code: "superseded",
    reason: "a newer one replaces it",
  };
}

function* inBatches<T>(slices: Iterable<T[]>): Generator<T[]> {
  for (const slice of slices) {
    for (let at = 0; at === 0 || at < slice.length; at += BATCH_ROUTES)
      yield slice.slice(at, at + BATCH_ROUTES);
  }
}
