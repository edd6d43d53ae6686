import { formatAsPath, formatPrefix } from "@sobgp/bgp-wire";
import type { Gate, PathExamination, Relation, Verdict } from "@sobgp/rib";
import { loadConfig } from "../config/load.ts";
import { VERDICT_HEADINGS, verdictCells } from "../reports/routes.ts";
import { type FileRoute, readRoutes } from "../route-files/route-file.ts";
import { pathView, verdictView } from "../status/route-view.ts";
import { counted } from "../terminal/count.ts";
import { outputDrained, printNote, printRaw, printWarning } from "../terminal/output.ts";
import { clearProgress, showProgress } from "../terminal/progress.ts";
import { Table } from "../terminal/table.ts";
import { loadOffline } from "./load.ts";
import { OfflineSenders } from "./senders.ts";

interface Options {
  readonly config: string;
  readonly routes: string;
  readonly at?: number;
  readonly relation: Relation;
  readonly json: boolean;
}

export async function verifyRoutes(options: Options): Promise<void> {
  const config = loadConfig(options.config);
  const { gate } = await loadOffline(config, options.at ?? Date.now(), printWarning);
  const senders = new OfflineSenders(config, options.relation);
  const print = options.json ? jsonPrinter() : tablePrinter();
  let total = 0;
  let accepted = 0;
  for await (const routes of readRoutes(options.routes, config.limits.routeFileBytes, printWarning)) {
    const verdicts = judge(gate, senders, routes);
    if (routes.length > 0) print(routes, verdicts);
    total += routes.length;
    for (const verdict of verdicts) if (verdict.accepted) accepted++;
    showProgress(() => `${counted(total, "route")} so far`);
    await outputDrained();
  }
  clearProgress();
  if (!options.json)
    printNote(
      `${counted(total, "route")}: ${accepted.toLocaleString("en-US")} accepted, ${(total - accepted).toLocaleString("en-US")} rejected`,
    );
}

function judge(gate: Gate, senders: OfflineSenders, routes: readonly FileRoute[]): Verdict[] {
  let examination: PathExamination;
  return routes.map(({ prefix, attributes }, index) => {
    const previous: FileRoute | undefined = routes[index - 1];
    if (attributes !== previous?.attributes || prefix.family !== previous.prefix.family) {
      examination = gate.examine(senders.of(attributes, prefix.family), attributes);
    }
    return examination.verdict(prefix);
  });
}

type Printer = (routes: readonly FileRoute[], verdicts: readonly Verdict[]) => void;

/** Paths and verdicts repeat, so each is turned into JSON once. */
function jsonPrinter(): Printer {
  const endings: string[] = [];
  return (routes, verdicts) => {
    let text = "";
    let path = "";
    for (const [index, { prefix, attributes }] of routes.entries()) {
      const verdict = verdicts[index];
      if (attributes !== routes[index - 1]?.attributes) path = JSON.stringify(pathView(attributes.asPath));
      endings[verdict.id] ??= JSON.stringify(verdictView(verdict)).slice(1);
      text += `{"prefix":"${formatPrefix(prefix)}","asPath":${path},${endings[verdict.id]}\n`;
    }
    printRaw(text);
  };
}

function tablePrinter(): Printer {
  const table = new Table(["PREFIX", ...VERDICT_HEADINGS, "PATH"]);
  return (routes, verdicts) =>
    table.print(
      routes.map(({ prefix, attributes }, index) => [
        formatPrefix(prefix),
        ...verdictCells(verdictView(verdicts[index])),
        formatAsPath(attributes.asPath),
      ]),
    );
}
