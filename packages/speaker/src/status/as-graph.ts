// The AS graph around one AS: whom it lists in its ASPolicycert, and who lists it in theirs.
import type { Attachment, CertificateStore } from "@sobgp/sobgp-certs";
import type { z } from "zod";
import { asn, integer, mapping } from "../input/yaml/values.ts";
import { paced } from "../limits/paced.ts";
import { type CertificateView, certificateView } from "./certificates.ts";

const BATCH_ENTRIES = 500;

export const asGraphFilter = mapping({
  as: asn,
  offset: integer(0).optional(),
  limit: integer(0).optional(),
});

/** `from` is the AS in the middle. */
export interface AsLink {
  readonly from: number;
  readonly to: number;
  /** How `from` lists `to`, if it does. */
  readonly fromLists: Attachment | undefined;
  readonly toLists: Attachment | undefined;
  readonly twoWay: boolean;
}

export interface AsGraph {
  readonly asn: number;
  /** Its current ASPolicycert. */
  readonly policy: CertificateView | undefined;
  /** How many links there are, before `offset` and `limit`. */
  readonly total: number;
  /** Its transit providers first, then its peers, then those that call it their transit; each by AS. */
  readonly links: readonly AsLink[];
}

export async function asGraph(
  store: CertificateStore | undefined,
  { as: from, offset = 0, limit = Infinity }: z.output<typeof asGraphFilter>,
  signal?: AbortSignal,
): Promise<AsGraph> {
  if (!store) return { asn: from, policy: undefined, total: 0, links: [] };
  const policy = store.asPolicyOf(from);
  const own = policy?.certificate;
  const others = new Set(own?.kind === "as-policycert" ? [...own.transit, ...own.nonTransit] : []);
  for await (const batch of paced(listersOf(store, from), signal)) for (const each of batch) others.add(each);
  others.delete(from);
  const links = [...others].map((to): AsLink => {
    const fromLists = store.view.attachment(from, to);
    const toLists = store.view.attachment(to, from);
    return { from, to, fromLists, toLists, twoWay: fromLists !== undefined && toLists !== undefined };
  });
  links.sort((a, b) => rankOf(a) - rankOf(b) || a.to - b.to);
  return {
    asn: from,
    policy: policy && certificateView(policy),
    total: links.length,
    links: links.slice(offset, offset + limit),
  };
}

function rankOf({ fromLists, toLists }: AsLink): number {
  if (fromLists === "transit") return 0;
  return toLists === "transit" ? 2 : 1;
}

/** The graph is kept by the AS that lists, so this direction takes a walk. */
function* listersOf(store: CertificateStore, listed: number): Generator<number[]> {
  let found: number[] = [];
  let seen = 0;
  for (const { certificate } of store.entries()) {
    if (certificate.kind === "as-policycert" && store.view.attachment(certificate.signer, listed)) {
      found.push(certificate.signer);
    }
    if (++seen % BATCH_ENTRIES !== 0) continue;
    yield found;
    found = [];
  }
  yield found;
}
