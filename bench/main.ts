import { writeFileSync } from "node:fs";
import { cpus, homedir, totalmem } from "node:os";
import { join } from "node:path";
import yargs from "yargs";
import { Lan } from "./exchange/lan.ts";
import { barChart, type ChartGroup } from "./report/chart.ts";
import { formatTable, median } from "./report/table.ts";
import { versionOf } from "./servers/server.ts";
import { certificateSuite } from "./suites/certificates.ts";
import { roundsSuite, scalingSuite } from "./suites/growth.ts";
import { roaSuite } from "./suites/roas.ts";
import { addPathSuite, exchangeSuite, tableSuite } from "./suites/routes.ts";
import type { Figures, Suite } from "./suites/trial.ts";

const SUITES = {
  exchange: exchangeSuite,
  "add-path": addPathSuite,
  table: tableSuite,
  roas: roaSuite,
  certificates: certificateSuite,
  scaling: scalingSuite,
  rounds: roundsSuite,
};
const SUITE_NAMES = Object.keys(SUITES) as (keyof typeof SUITES)[];
const SERVERS = ["sobgp", "bird", "frr"] as const;

const args = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .usage(
    "$0 [options]\n\nTimes route servers on a simulated exchange, and fails if a member ends up with a wrong route.",
  )
  .options({
    suite: { array: true, choices: SUITE_NAMES, default: SUITE_NAMES.slice(0, 1), describe: "What to run" },
    server: {
      array: true,
      choices: SERVERS,
      default: [...SERVERS],
      describe: "Those that are installed are run",
    },
    row: { type: "string", default: "", describe: "Run only the rows with this in their name" },
    runs: { type: "number", default: 3, describe: "Each figure is the median of this many" },
    seed: { type: "number", default: 1 },
    scale: { type: "number", default: 1, describe: "Multiplies the size of the made-up tables" },
    mrt: {
      type: "string",
      array: true,
      default: [],
      describe: "MRT files, in place of the made-up full table",
    },
    origins: { type: "string", describe: "Lines of a prefix and its origin AS, to issue certificates for" },
    vrps: { type: "string", describe: "An rpki-client JSON export, in place of made-up VRPs" },
    cache: {
      type: "string",
      default: join(homedir(), ".cache", "sobgp-bench"),
      describe: "Keeps the certificate sets",
    },
    chart: { type: "string", describe: "An SVG file, to draw the servers' total times in" },
    json: { type: "boolean", describe: "Print one JSON object for each suite" },
  })
  .check(({ runs, scale }) => (runs >= 1 && scale > 0) || "--runs must be at least 1, and --scale above 0")
  .version(false)
  .strict()
  .parseSync();

/** The rows take turns, so that a change in the machine's mood touches them alike. */
async function measure({ rows }: Suite): Promise<Record<string, Figures>> {
  const samples = new Map(
    Object.keys(rows)
      .filter((name) => name.includes(args.row))
      .map((name): [string, Figures[]] => [name, []]),
  );
  for (let run = 1; run <= args.runs; run++) {
    for (const [name, results] of samples) {
      console.error(`run ${run} of ${args.runs}: ${name}`);
      results.push(await rows[name]());
    }
  }
  const medians = (results: Figures[]): Figures =>
    Object.fromEntries(
      Object.keys(results[0]).map((key) => [key, median(results.map((figures) => figures[key]))]),
    );
  return Object.fromEntries([...samples].map(([name, results]) => [name, medians(results)]));
}

const servers = args.server.filter(versionOf);
const versions = servers.map((name) => `${name} (${versionOf(name)})`).join(", ");
console.error(`${versions} on ${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`);
const groups: ChartGroup[] = [];
const lan = await Lan.create();
try {
  for (const name of args.suite) {
    const suite = SUITES[name]({ ...args, lan, servers });
    const rows = await measure(suite);
    const totals = servers
      .filter((server) => rows[server]?.["total s"])
      .map((server) => [server, rows[server]["total s"]]);
    if (totals.length > 0) groups.push({ title: suite.title, bars: Object.fromEntries(totals) });
    console.log(
      args.json
        ? JSON.stringify({ suite: name, title: suite.title, rows })
        : `${name}: ${suite.title}\n\n${formatTable(rows)}\n`,
    );
  }
  if (args.chart) writeFileSync(args.chart, barChart(groups));
} catch (error) {
  console.error(`failed: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
} finally {
  lan.close();
}
