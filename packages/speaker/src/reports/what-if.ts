import { formatPathView } from "../status/route-view.ts";
import { type Tone, toned } from "../terminal/color.ts";
import { counted } from "../terminal/count.ts";
import { print } from "../terminal/output.ts";
import { printTable } from "../terminal/table.ts";
import { EFFECTS, type Effect, type RouteChange, type Tally } from "../what-if/verdict-changes.ts";
import type { WhatIfSummary } from "../what-if/what-if.ts";
import { titleOf } from "./certificates.ts";
import { state } from "./routes.ts";

const HEADLINES: Readonly<Record<Effect, [Tone, string]>> = {
  refused: ["bad", "would be newly refused"],
  accepted: ["good", "would be newly accepted"],
  marked: ["doubtful", "would stay accepted, but be marked invalid"],
  cleared: ["good", "would stay accepted, and lose a mark"],
};

export function printWhatIf(summary: WhatIfSummary, changes: readonly RouteChange[]): void {
  for (const certificate of summary.certificates) {
    const { status, reason } = certificate;
    print(`${titleOf(certificate)} would be `, state(status), reason ? `: ${reason}` : "");
  }
  for (const { neighbor, routes } of summary.dropped) {
    print(`The session with ${neighbor} would be closed, and its ${counted(routes, "route")} withdrawn.`);
  }
  const effects = EFFECTS.filter((effect) => summary[effect].routes > 0);
  if (effects.length === 0) print("No route would be newly refused or accepted.");
  for (const [index, effect] of effects.entries()) {
    if (index + summary.certificates.length + summary.dropped.length > 0) print();
    printEffect(
      effect,
      summary[effect],
      changes.filter((change) => change.effect === effect),
    );
  }
}

function printEffect(effect: Effect, tally: Tally, changes: readonly RouteChange[]): void {
  const [tone, headline] = HEADLINES[effect];
  const mostFirst = (counts: Record<string, number>): [string, number][] =>
    Object.entries(counts).sort((a, b) => b[1] - a[1]);
  print(toned(tone, `${counted(tally.routes, "route")} ${headline}`));
  print();
  printTable(["REASON", "ROUTES"], mostFirst(tally.byReason));
  print();
  printTable(["NEIGHBOR", "ROUTES"], mostFirst(tally.byNeighbor));
  if (changes.length === 0) return;
  print();
  printTable(
    ["PREFIX", "NEIGHBOR", "REASONS", "PATH"],
    changes.map(({ route, reasons }) => [
      route.prefix,
      route.neighbor,
      reasons.join(","),
      formatPathView(route.asPath),
    ]),
  );
  if (changes.length < tally.routes)
    print(toned("faint", `and ${tally.routes - changes.length} more; raise --limit to see them`));
}
