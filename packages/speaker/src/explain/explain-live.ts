import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import type { ExportOutcome, HeldRoute } from "@sobgp/rib";
import { paced } from "../limits/paced.ts";
import type { Neighbor } from "../routing/neighbor.ts";
import type { Speaker } from "../speaker.ts";
import { neighborNamer, neighborsCalled } from "../status/neighbor-lookup.ts";
import type { Target } from "../status/route-filter.ts";
import { coveringPrefixes } from "../status/route-search.ts";
import { attributesView, routeView, verdictView } from "../status/route-view.ts";
import { counted } from "../terminal/count.ts";
import { explainRoute } from "./explain-route.ts";
import type { Delivery, ExplainedRoute, Explanation, Receiver } from "./explanation.ts";
import { notCounting } from "./not-counting.ts";
import { WINS_BY, WITHHELD_BECAUSE } from "./outcome-wordings.ts";

/** Every route held for a prefix, and with `receiver` what that neighbor is sent. */
export async function explainLive(
  speaker: Speaker,
  target: Target,
  receiver?: string,
  signal?: AbortSignal,
): Promise<Explanation> {
  const store = await speaker.certificates.store();
  const { rib } = speaker;
  await rib.judged();
  const covering = coveringPrefixes(rib, target.prefix).at(0);
  const prefix = target.isAddress ? (covering ?? target.prefix) : target.prefix;
  const held = rib.routes(prefix);
  const receivers =
    receiver === undefined ? [] : neighborsCalled(speaker, receiver).map((each) => receiverOf(each, prefix));
  const nameOf = neighborNamer(speaker);
  const routes: ExplainedRoute[] = [];
  for await (const route of paced(held, signal)) {
    const grounds = { gate: rib.gate, store, rpki: speaker.rpki.view };
    const { verdict, ...reasoning } = explainRoute(grounds, route);
    routes.push({
      ...routeView(route, nameOf(route)),
      ...verdictView(verdict),
      relation: route.sender.relation,
      rejudging: verdict !== route.verdict || undefined,
      lostOn: route.verdict.accepted ? route.lostOn : undefined,
      decision: decisionOn(route, held),
      ...reasoning,
    });
  }
  return {
    prefix: formatPrefix(prefix),
    routes,
    covering: held.length === 0 && covering ? formatPrefix(covering) : undefined,
    notCounting: await notCounting(store, prefix),
    receivers,
  };
}

function decisionOn(route: HeldRoute, all: readonly HeldRoute[]): string | undefined {
  if (!route.verdict.accepted) return undefined;
  if (route.lostOn) return `The best route ${WINS_BY[route.lostOn]}.`;
  const step = all.find((other) => other.verdict.accepted && other.lostOn)?.lostOn;
  return step
    ? `Against the next accepted route, this one ${WINS_BY[step]}.`
    : "It is the only accepted route.";
}

function receiverOf(neighbor: Neighbor, prefix: Prefix): Receiver {
  const { name, asn, families } = neighbor.config;
  const outcomes = neighbor.adjRibOut(prefix.family)?.explain(prefix);
  const deliveries = outcomes?.map(deliveryOf) ?? [];
  const sent = deliveries.filter((delivery) => delivery.sent).length;
  let summary = `It is sent ${sent === 0 ? "nothing" : counted(sent, "route")}.`;
  if (!families.includes(prefix.family))
    summary = `It is sent nothing: IPv${prefix.family} is not among its families.`;
  else if (!outcomes) summary = `It is sent nothing: ${whyIdle(neighbor, prefix)}.`;
  return { neighbor: name, asn, summary, deliveries };
}

function whyIdle({ peer: { session } }: Neighbor, { family }: Prefix): string {
  if (!session) return "its session is down";
  return session.negotiated.families.includes(family)
    ? "routes wait until the certificates and RPKI data are in"
    : `it did not offer IPv${family}`;
}

function deliveryOf({ sent, withheld }: ExportOutcome, route: number): Delivery {
  if (sent) return { route, sent: attributesView(sent.attributes, sent.nextHop), summary: "Sent." };
  return {
    route,
    withheld,
    summary: `Not sent: ${withheld ? WITHHELD_BECAUSE[withheld] : "a better route is"}.`,
  };
}
