// Searches the live table in slices. It is no snapshot: a route that changes meanwhile may show either way.
import { type Prefix, prefixOf } from "@sobgp/bgp-wire";
import type { ExportOutcome, HeldRoute, Match, Rib, RouteQuery, Verdict } from "@sobgp/rib";
import { paced } from "../limits/paced.ts";
import type { Speaker } from "../speaker.ts";
import { MatchList } from "./match-list.ts";
import { neighborNamer, neighborsCalled } from "./neighbor-lookup.ts";
import type { RouteFilter } from "./route-filter.ts";
import { attributesView, type RouteView, routeView, verdictView } from "./route-view.ts";

const BATCH_ROUTES = 250;

export interface RouteBatch {
  /** How many routes match, before `offset` and `limit`. */
  readonly total: number;
  readonly routes: readonly RouteView[];
}

/** In order of prefix, the best route first. There is always at least one batch. */
export async function* searchRoutes(
  speaker: Speaker,
  filter: RouteFilter,
  signal?: AbortSignal,
): AsyncGenerator<RouteBatch> {
  await speaker.rib.judged();
  const selection = new Selection(speaker, filter);
  const matches = new MatchList();
  for await (const batch of paced(selection.matches(), signal)) for (const match of batch) matches.add(match);
  const { total } = matches;
  let isEmpty = true;
  for await (const routes of paced(page(selection, matches, filter), signal)) {
    if (routes.length === 0) continue;
    isEmpty = false;
    yield { total, routes };
  }
  if (isEmpty) yield { total, routes: [] };
}

/** The prefixes in the table that equal or cover this one, longest first. */
export function coveringPrefixes(rib: Rib, prefix: Prefix, query?: RouteQuery): Prefix[] {
  const blocks = Array.from({ length: prefix.length + 1 }, (_each, index) =>
    prefixOf(prefix, prefix.length - index),
  );
  return blocks.filter((block) => rib.routes(block, query).length > 0);
}

function* page(
  selection: Selection,
  matches: MatchList,
  { offset = 0, limit = Infinity }: RouteFilter,
): Generator<RouteView[]> {
  let toSkip = offset;
  let toGive = limit;
  for (const batch of matches.sorted()) {
    let routes: RouteView[] = [];
    for (const { prefix, count } of batch) {
      if (toGive === 0) break;
      if (toSkip < count) {
        const views = selection.views(prefix).slice(toSkip, toSkip + toGive);
        for (const view of views) routes.push(view);
        toGive -= views.length;
      }
      toSkip = Math.max(0, toSkip - count);
      if (routes.length < BATCH_ROUTES) continue;
      yield routes;
      routes = [];
    }
    yield routes;
    if (toGive === 0) return;
  }
}

/** A filter, split into what the RIB can test as it walks and what needs a look at each route. */
class Selection {
  readonly #rib: Rib;
  readonly #filter: RouteFilter;
  readonly #query: RouteQuery;
  readonly #nameOf: (route: HeldRoute) => string;
  readonly #senders: readonly number[] | undefined;
  readonly #receivers: Speaker["neighbors"] | undefined;

  constructor(speaker: Speaker, filter: RouteFilter) {
    const { neighbor, to, verdict, reason } = filter;
    this.#rib = speaker.rib;
    this.#filter = filter;
    this.#nameOf = neighborNamer(speaker);
    this.#senders =
      neighbor === undefined ? undefined : neighborsCalled(speaker, neighbor).map((each) => each.adjRibIn.id);
    this.#receivers = to === undefined ? undefined : neighborsCalled(speaker, to);
    this.#query = {
      family: filter.family,
      asn: filter.as ?? filter.origin,
      neighborId: this.#senders?.length === 1 ? this.#senders[0] : undefined,
      verdict: (each) => isOfKind(each, verdict) && (reason === undefined || each.reasons.includes(reason)),
    };
  }

  *matches(): Generator<Match[]> {
    const { prefix: target, family, origin, best, to } = this.#filter;
    const counted = (prefix: Prefix): Match[] => {
      const count = this.#routes(prefix).length;
      return count > 0 ? [{ prefix, count }] : [];
    };
    const match = this.#filter.match ?? (target?.isAddress ? "longest" : "exact");
    if (target && family && target.prefix.family !== family) return;
    if (target && match !== "inside") {
      const found = (
        match === "exact" ? [target.prefix] : coveringPrefixes(this.#rib, target.prefix)
      ).flatMap(counted);
      yield match === "longest" ? found.slice(0, 1) : found;
      return;
    }
    const needsLook =
      origin !== undefined || best !== undefined || to !== undefined || Number(this.#senders?.length) > 1;
    for (const batch of this.#rib.search({ ...this.#query, within: target?.prefix })) {
      if (!needsLook || batch.length === 0) yield batch;
      else
        for (let at = 0; at < batch.length; at += 32)
          yield batch.slice(at, at + 32).flatMap(({ prefix }) => counted(prefix));
    }
  }

  views(prefix: Prefix): RouteView[] {
    return this.#routes(prefix).map(({ route, sent }) => ({
      ...routeView(route, this.#nameOf(route)),
      ...(sent && attributesView(sent.attributes, sent.nextHop)),
    }));
  }

  #routes(prefix: Prefix): ExportOutcome[] {
    const { origin, best } = this.#filter;
    const routes = this.#rib
      .routes(prefix, this.#query)
      .filter(
        (route) =>
          (origin === undefined || route.attributes.asPath.at(-1)?.asns.at(-1) === origin) &&
          (best === undefined || route.best === best) &&
          (this.#senders?.includes(route.neighborId) ?? true),
      );
    if (!this.#receivers) return routes.map((route) => ({ route }));
    return this.#receivers
      .flatMap((neighbor) => neighbor.adjRibOut(prefix.family)?.explain(prefix) ?? [])
      .filter(
        ({ route, sent }) =>
          sent && routes.some((each) => each.neighborId === route.neighborId && each.pathId === route.pathId),
      );
  }
}

function isOfKind(verdict: Verdict, kind: RouteFilter["verdict"]): boolean {
  if (kind === "accepted" || kind === "rejected") return verdict.accepted === (kind === "accepted");
  return kind === undefined || verdictView(verdict).sobgp === kind;
}
