// The life of an exchange: all announce at once, routes churn, a member joins, and the largest drops.
import type { Exchange } from "../exchange/exchange.ts";
import type { ServerSettings } from "../servers/configurations.ts";
import { pathCount, type Workload } from "../workload/workload.ts";
import { type Bench, type Figures, fullTable, madeUp, type Suite, trial } from "./trial.ts";

const CHURN_ROUNDS = 10;

export function exchangeSuite(bench: Bench): Suite {
  const workload = madeUp(bench, { members: 50, prefixes: 150_000, announcers: 3, steering: true });
  return sideBySide(bench, "a tenth of the members steering with communities", workload, { steering: true });
}

export function addPathSuite(bench: Bench): Suite {
  return sideBySide(
    bench,
    "ADD-PATH to all",
    madeUp(bench, { members: 20, prefixes: 100_000, announcers: 4 }),
    { addPath: true },
  );
}

export function tableSuite(bench: Bench): Suite {
  return sideBySide(bench, "whole tables", fullTable(bench), {});
}

export function sizeOf(workload: Workload): string {
  const counts = [workload.memberCount, workload.prefixes.length, pathCount(workload)].map((count) =>
    count.toLocaleString("en"),
  );
  return `${counts[0]} members, ${counts[1]} prefixes, ${counts[2]} paths`;
}

export async function life(exchange: Exchange, { offers }: Workload): Promise<Figures> {
  const load = await exchange.announce(offers);
  let churn = 0;
  // Each round changes the attributes of a different 2 % of the routes.
  for (let round = 0; round < CHURN_ROUNDS; round++)
    churn += await exchange.announce(offers.filter((_, index) => index % 50 === round));
  const join = await exchange.joinLate();
  const drop = await exchange.drop(0);
  return {
    "load s": load,
    "churn s": churn,
    "join s": join,
    "drop s": drop,
    "total s": load + churn + join + drop,
  };
}

function sideBySide(
  bench: Bench,
  title: string,
  workload: Workload,
  settings: Omit<ServerSettings, "memberCount">,
): Suite {
  const rows = bench.servers.map((name) => [
    name,
    () => trial(bench, name, workload, settings, (exchange) => life(exchange, workload)),
  ]);
  return { title: `${sizeOf(workload)}; ${title}`, rows: Object.fromEntries(rows) };
}
