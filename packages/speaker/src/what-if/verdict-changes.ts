// Sorts and counts the routes that another gate would judge differently.
import type { Reason, Verdict } from "@sobgp/rib";
import type { RouteView, VerdictView } from "../status/route-view.ts";

/** A route is `marked` or `cleared` when it stays accepted, and gains or loses a reason in a trial period. */
export const EFFECTS = ["refused", "accepted", "marked", "cleared"] as const;
export type Effect = (typeof EFFECTS)[number];

export interface RouteChange {
  readonly effect: Effect;
  /** The reasons that would come, or those that would go. */
  readonly reasons: readonly Reason[];
  readonly route: RouteView;
  readonly after: VerdictView;
}

export interface Tally {
  routes: number;
  readonly byReason: Partial<Record<Reason, number>>;
  readonly byNeighbor: Record<string, number>;
}

/** Undefined if only the preference would change, or the reasons of a route that stays refused. */
export function effectOf(
  before: Verdict,
  after: Verdict,
): Pick<RouteChange, "effect" | "reasons"> | undefined {
  const gained = after.reasons.filter((reason) => !before.reasons.includes(reason));
  const lost = before.reasons.filter((reason) => !after.reasons.includes(reason));
  // At the end of a trial period the reasons stay, and only their weight changes.
  if (before.accepted && !after.accepted) return { effect: "refused", reasons: after.reasons };
  if (!before.accepted) return after.accepted ? { effect: "accepted", reasons: before.reasons } : undefined;
  if (gained.length > 0) return { effect: "marked", reasons: gained };
  return lost.length > 0 ? { effect: "cleared", reasons: lost } : undefined;
}

export function emptyTallies(): Record<Effect, Tally> {
  const empty = (): Tally => ({ routes: 0, byReason: {}, byNeighbor: {} });
  return { refused: empty(), accepted: empty(), marked: empty(), cleared: empty() };
}

export function count(tally: Tally, neighbor: string, reasons: readonly Reason[]): void {
  tally.routes++;
  tally.byNeighbor[neighbor] = (tally.byNeighbor[neighbor] ?? 0) + 1;
  for (const reason of reasons) tally.byReason[reason] = (tally.byReason[reason] ?? 0) + 1;
}
