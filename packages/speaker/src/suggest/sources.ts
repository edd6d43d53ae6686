// Feeds a survey from a file or from the running speaker.
import { parsePrefix } from "@sobgp/bgp-wire";
import { hopsOf, SET_HOP } from "@sobgp/rib";
import type { ControlClient } from "../control/client.ts";
import { neighborsMethod, routesMethod } from "../control/methods.ts";
import { readRoutes } from "../route-files/route-file.ts";
import { counted } from "../terminal/count.ts";
import { printWarning } from "../terminal/output.ts";
import { showProgress } from "../terminal/progress.ts";
import type { Survey } from "./survey.ts";

/** A collector's peers send it whole tables, so nothing says that a route was on its way up. */
export async function surveyFile(survey: Survey, file: string): Promise<void> {
  for await (const routes of readRoutes(file, undefined, printWarning)) {
    for (const { prefix, attributes } of routes) survey.add(prefix, hopsOf(attributes.asPath), false);
    showProgress(() => `${counted(survey.routesRead, "route")} so far`);
  }
}

/** Routes that fail a check are left out, so that a hijack is not written into the draft. */
export async function surveySpeaker(survey: Survey, speaker: ControlClient): Promise<void> {
  const neighbors = await speaker.ask(neighborsMethod, {});
  const below = new Set(
    neighbors
      .filter(({ relation }) => ["client", "customer", "peer"].includes(relation))
      .map(({ name }) => name),
  );
  let skipped = 0;
  for await (const { total, routes } of speaker.stream(routesMethod, {})) {
    for (const { prefix, asPath, neighbor, neighborAs, reasons } of routes) {
      const asns = asPath.map((hop) => (typeof hop === "number" ? hop : SET_HOP));
      const hops = (asns.length > 0 ? asns : [neighborAs]).filter((asn, index) => asn !== asns[index - 1]);
      if (reasons.every((reason) => reason === "sobgp-unverified"))
        survey.add(parsePrefix(prefix), hops, below.has(neighbor));
      else if (hops.includes(survey.asn)) skipped++;
    }
    showProgress(() => `${counted(survey.routesRead, "route")} of ${total.toLocaleString("en-US")}`);
  }
  if (skipped > 0)
    printWarning(
      `left out ${counted(skipped, "route")} with AS${survey.asn} for failing a check; see \`sobgp show routes --as ${survey.asn}\``,
    );
}
