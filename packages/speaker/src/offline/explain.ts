import { formatPrefix, PathAttributes, TextError } from "@sobgp/bgp-wire";
import type { Relation } from "@sobgp/rib";
import { loadConfig } from "../config/load.ts";
import { explainRoute } from "../explain/explain-route.ts";
import type { Explanation } from "../explain/explanation.ts";
import { notCounting } from "../explain/not-counting.ts";
import { parseRouteLine } from "../route-files/route-text.ts";
import { attributesView, verdictView } from "../status/route-view.ts";
import { printWarning } from "../terminal/output.ts";
import { loadOffline } from "./load.ts";
import { OfflineSenders } from "./senders.ts";

interface Options {
  readonly config: string;
  readonly at?: number;
  readonly relation: Relation;
}

/** Explains a route that is typed as a line of a route file. */
export async function explainTyped(line: string, options: Options): Promise<Explanation> {
  const typed = parseRouteLine(line);
  if (!typed) throw new TextError(line, "is not a route");
  const { prefix } = typed;
  const config = loadConfig(options.config);
  const attributes = PathAttributes.of({ asPath: typed.asPath });
  const sender = new OfflineSenders(config, options.relation).of(attributes, prefix.family);
  const grounds = await loadOffline(config, options.at ?? Date.now(), printWarning);
  const { verdict, ...reasoning } = explainRoute(grounds, { prefix, sender, attributes });
  const route = {
    prefix: formatPrefix(prefix),
    neighborAs: sender.asn,
    relation: sender.relation,
    ...verdictView(verdict),
    ...attributesView(attributes, undefined),
    ...reasoning,
  };
  return {
    prefix: route.prefix,
    routes: [route],
    notCounting: await notCounting(grounds.store, prefix),
    receivers: [],
  };
}
