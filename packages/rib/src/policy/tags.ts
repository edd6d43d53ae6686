// Verdicts as large communities under our AS, numbered as exchanges commonly do.
import type { LargeCommunity, PathAttributes } from "@sobgp/bgp-wire";
import { REASONS } from "../gate/reasons.ts";
import { Handling, type Verdict } from "../gate/verdict.ts";

const RPKI = 1000;
const REJECTED = 1101;
const SOBGP = 1200;

const RPKI_STATES = { valid: 1, "not-found": 2, invalid: 4 } as const;
const SOBGP_STATES = { valid: 1, unverified: 2, invalid: 3 } as const;

/** A refused route is sent to nobody, so its reasons show only in a looking glass. */
export function verdictTags(localAsn: number, verdict: Verdict): LargeCommunity[] {
  const tagged = (verdict.handling & Handling.Tagged) !== 0;
  const tags: LargeCommunity[] = [];
  if (tagged && verdict.rpki) tags.push([localAsn, RPKI, RPKI_STATES[verdict.rpki]]);
  if (!verdict.accepted)
    for (const reason of verdict.reasons) tags.push([localAsn, REJECTED, REASONS[reason].tag]);
  if (tagged && verdict.sobgp) tags.push([localAsn, SOBGP, SOBGP_STATES[verdict.sobgp]]);
  return tags;
}

/** Members trust the tags to be ours, so none may come in from outside. */
export function withoutTags(localAsn: number, attributes: PathAttributes): PathAttributes {
  const all = attributes.largeCommunities;
  if (all.length === 0) return attributes;
  const largeCommunities = all.filter(
    ([administrator, kind]) =>
      administrator !== localAsn || (kind !== RPKI && kind !== REJECTED && kind !== SOBGP),
  );
  return largeCommunities.length === all.length ? attributes : attributes.with({ largeCommunities });
}
