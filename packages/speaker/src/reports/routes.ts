import type { RouteBatch } from "../status/route-search.ts";
import { formatPathView, type RouteView, type VerdictView } from "../status/route-view.ts";
import { type Tone, type Toned, toned } from "../terminal/color.ts";
import { counted } from "../terminal/count.ts";
import { outputDrained, printJsonLines, printNote } from "../terminal/output.ts";
import { clearProgress, showProgress } from "../terminal/progress.ts";
import { type Cell, Table } from "../terminal/table.ts";

export const VERDICT_HEADINGS = ["VERDICT", "SOBGP", "RPKI", "REASONS"];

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

function routeCells(route: RouteView): Cell[] {
  return [route.prefix, route.neighbor, ...verdictCells(route), route.nextHop, formatPathView(route.asPath)];
}

export async function printRoutes(batches: AsyncIterable<RouteBatch>, json: boolean): Promise<void> {
  const table = new Table(["PREFIX", "NEIGHBOR", ...VERDICT_HEADINGS, "NEXT HOP", "PATH"]);
  let shown = 0;
  let matched = 0;
  for await (const { total, routes } of batches) {
    if (json) printJsonLines(routes);
    else table.print(routes.map(routeCells));
    shown += routes.length;
    matched = total;
    if (!process.stdout.isTTY) showProgress(() => `${shown} of ${counted(total, "route")}`);
    await outputDrained();
  }
  clearProgress();
  if (!json && shown < matched) printNote(`${shown} of ${counted(matched, "route")} shown`);
}
