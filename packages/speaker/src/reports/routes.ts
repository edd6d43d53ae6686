import { formatPathView, type RouteView, type VerdictView } from "../status/route-view.ts";
import { type Tone, type Toned, toned } from "../terminal/color.ts";
import type { Cell } from "../terminal/table.ts";

export const VERDICT_HEADINGS = ["VERDICT", "SOBGP", "RPKI", "REASONS"];
export const ROUTE_HEADINGS = ["PREFIX", "NEIGHBOR", ...VERDICT_HEADINGS, "NEXT HOP", "PATH"];

const TONES: Readonly<Record<string, Tone>> = { valid: "good", invalid: "bad", pending: "doubtful" };

/** A validation state, in its color. */
export function state(word: string): Toned {
  return toned(TONES[word], word);
}

export function outcome({ accepted, best, stale }: VerdictView & Partial<RouteView>): Toned {
  const word = accepted ? (best ? "best" : "accepted") : "rejected";
  return toned(accepted ? "good" : "bad", stale ? `${word},stale` : word);
}

export function verdictCells(verdict: VerdictView): Cell[] {
  return [
    outcome(verdict),
    state(verdict.sobgp),
    verdict.rpki && state(verdict.rpki),
    verdict.reasons.join(","),
  ];
}

export function routeCells(route: RouteView): Cell[] {
  return [route.prefix, route.neighbor, ...verdictCells(route), route.nextHop, formatPathView(route.asPath)];
}
