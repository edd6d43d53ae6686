// What all the sources say together at one moment, and how two such states differ.
import { comparePrefixes, covers, type Prefix, parsePrefix } from "@sobgp/bgp-wire";
import type { ViewChanges } from "../databases/views.ts";
import { Bogons } from "./bogons.ts";
import type { RpkiPayloads } from "./payloads.ts";
import { isPause, type Steps } from "./steps.ts";
import { asnAt, expiresAt, lengthAt, maxLengthAt, NEVER, type Vrp, vrpAt } from "./vrp-rows.ts";
import { NO_VRPS, type Provenance, secondOf, tableFor, type VrpSet } from "./vrp-set.ts";
import { firstCovering, NO_ROW, visitDifferences } from "./vrp-table.ts";

/** Past this many changed blocks, judging every route again is cheaper than finding those inside. */
const MANY_BLOCKS = 20_000;
const EVERYTHING = { ipv4: parsePrefix("0.0.0.0/0"), ipv6: parsePrefix("::/0") };

export interface RpkiState {
  readonly sources: ReadonlyMap<string, RpkiPayloads>;
  /** The moment, in seconds. Lapsed payloads are kept but skipped, in case the clock is set back. */
  readonly second: number;
  /** The first and last second for which the same payloads count. */
  readonly steady: readonly [from: number, until: number];
  readonly vrpSets: readonly VrpSet[];
  readonly providers: ReadonlyMap<number, ReadonlySet<number>>;
  readonly bogons: Bogons;
}

export function* buildState(sources: ReadonlyMap<string, RpkiPayloads>, now: number): Steps<RpkiState> {
  const second = secondOf(now);
  const steady: [number, number] = [0, NEVER];
  const isLiveUntil = (expiry: number): boolean => {
    if (expiry >= second) steady[1] = Math.min(steady[1], expiry);
    else steady[0] = Math.max(steady[0], expiry + 1);
    return expiry >= second;
  };
  const isLive = ({ expires }: Provenance): boolean => isLiveUntil(secondOf(expires));

  const all = [...sources.values()];
  const providers = new Map<number, Set<number>>();
  for (const { vrps, aspas } of all) {
    vrps.ipv4.expiries.forEach(isLiveUntil);
    vrps.ipv6.expiries.forEach(isLiveUntil);
    for (const [index, aspa] of aspas.entries()) {
      if (isPause(index)) yield;
      if (!isLive(aspa)) continue;
      const union = providers.get(aspa.customer) ?? new Set();
      providers.set(aspa.customer, union);
      // AS 0 stands for "no providers" (draft-ietf-sidrops-8210bis §10).
      for (const provider of aspa.providers) if (provider !== 0) union.add(provider);
    }
  }
  const bogons = new Bogons(all.flatMap(({ boas }) => boas.filter(isLive)));
  return { sources, second, steady, vrpSets: all.map(({ vrps }) => vrps), providers, bogons };
}

export function* changesBetween(before: RpkiState, after: RpkiState): Steps<ViewChanges> {
  const blocks = [
    ...(yield* changedVrpBlocks(before, after, "ipv4")),
    ...(yield* changedVrpBlocks(before, after, "ipv6")),
    ...before.bogons.prefixesBeyond(after.bogons),
    ...after.bogons.prefixesBeyond(before.bogons),
  ];
  yield;
  const ases = [...before.providers.keys()].filter((customer) => !after.providers.has(customer));
  for (const [customer, providers] of after.providers) {
    const old = before.providers.get(customer);
    if (old?.size !== providers.size || [...old].some((asn) => !providers.has(asn))) ases.push(customer);
  }
  yield;
  return { blocks: outermost(blocks), ases, asRanges: before.bogons.differingAses(after.bogons) };
}

function* changedVrpBlocks(before: RpkiState, after: RpkiState, family: "ipv4" | "ipv6"): Steps<Prefix[]> {
  const blocks: Prefix[] = [];
  const noneLapsed = after.second >= before.steady[0] && after.second <= before.steady[1];
  for (const name of new Set([...before.sources.keys(), ...after.sources.keys()])) {
    const old = (before.sources.get(name)?.vrps ?? NO_VRPS)[family];
    const next = (after.sources.get(name)?.vrps ?? NO_VRPS)[family];
    if (old === next && noneLapsed) continue;
    yield* visitDifferences([old, before.second], [next, after.second], (table, row, added) => {
      const vrp = vrpAt(table, row);
      if (!holds(added ? before : after, vrp)) blocks.push(vrp.prefix);
      return blocks.length <= MANY_BLOCKS;
    });
  }
  return blocks.length > MANY_BLOCKS ? [EVERYTHING[family]] : blocks;
}

function holds(state: RpkiState, { prefix, maxLength, asn }: Vrp): boolean {
  return state.vrpSets.some((set) => {
    const table = tableFor(set, prefix);
    let row = firstCovering(table, prefix);
    for (; row !== NO_ROW && lengthAt(table, row) === prefix.length; row = table.enclosing[row]) {
      if (asnAt(table, row) === asn && maxLengthAt(table, row) === maxLength) {
        return expiresAt(table, row) >= state.second;
      }
    }
    return false;
  });
}

function outermost(blocks: Prefix[]): Prefix[] {
  const kept: Prefix[] = [];
  for (const block of blocks.sort(comparePrefixes)) {
    if (kept.length === 0 || !covers(kept[kept.length - 1], block)) kept.push(block);
  }
  return kept;
}
