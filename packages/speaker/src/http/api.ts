// The JSON API: the views of the command line, with their filters as query parameters.
import { REASONS } from "@sobgp/rib";
import manifest from "../../../../package.json" with { type: "json" };
import { explainLive } from "../explain/explain-live.ts";
import { mapping, text } from "../input/yaml/values.ts";
import type { Speaker } from "../speaker.ts";
import { asGraph, asGraphFilter } from "../status/as-graph.ts";
import { certificateFilter, searchCertificates } from "../status/certificates.ts";
import { neighborViews } from "../status/neighbors.ts";
import { routeFilter, target } from "../status/route-filter.ts";
import { searchRoutes } from "../status/route-search.ts";
import { type SpeakerSummary, speakerSummary } from "../status/summary.ts";
import { type Body, type Endpoint, jsonListing, jsonText, parseQuery } from "./server/endpoint.ts";

const DEFAULT_LIMIT = 100;

export interface PublicStatus extends Omit<SpeakerSummary, "configFile"> {
  readonly version: string;
  /** The speaker's clock, against which its other times are to be read. */
  readonly now: number;
}

const neighborQuery = mapping({ neighbor: text.optional() });
const explainQuery = mapping({ prefix: target, to: text.optional() });

export function apiEndpoints(speaker: Speaker): Endpoint[] {
  const endpoint = (name: string, cost: Endpoint["cost"], answer: Endpoint["answer"]): Endpoint => ({
    path: `/api/v1/${name}`,
    cost,
    answer,
  });
  return [
    endpoint("status", "lookup", () => [jsonText(publicStatus(speaker))]),
    endpoint("reasons", "lookup", () => [jsonText({ reasons: REASONS })]),
    endpoint("neighbors", "lookup", ({ query }) => [
      jsonText({ neighbors: neighborViews(speaker, parseQuery(neighborQuery, query).neighbor) }),
    ]),
    endpoint("routes", "search", ({ query, signal }) => {
      const filter = { limit: DEFAULT_LIMIT, ...parseQuery(routeFilter, query) };
      return page("routes", searchRoutes(speaker, filter, signal));
    }),
    endpoint("certificates", "search", async function* ({ query, signal }) {
      const filter = { limit: DEFAULT_LIMIT, ...parseQuery(certificateFilter, query) };
      yield* page("certificates", searchCertificates(await speaker.certificates.store(), filter, signal));
    }),
    endpoint("explain", "search", async function* ({ query, signal }) {
      const { prefix, to } = parseQuery(explainQuery, query);
      const { routes, ...rest } = await explainLive(speaker, prefix, to, signal);
      yield* jsonListing(
        "routes",
        routes.map((route) => [route]),
        () => rest,
      );
    }),
    endpoint("graph", "search", async function* ({ query, signal }) {
      const filter = { limit: DEFAULT_LIMIT, ...parseQuery(asGraphFilter, query) };
      yield jsonText(await asGraph(await speaker.certificates.store(), filter, signal));
    }),
  ];
}

function publicStatus(speaker: Speaker): PublicStatus {
  const { configFile: _private, ...summary } = speakerSummary(speaker);
  return { version: manifest.version, now: Date.now(), ...summary };
}

function page<Key extends string>(
  key: Key,
  batches: AsyncIterable<{ readonly total: number } & Readonly<Record<Key, readonly unknown[]>>>,
): Body {
  let total = 0;
  async function* items(): AsyncGenerator<readonly unknown[]> {
    for await (const batch of batches) {
      total = batch.total;
      yield batch[key];
    }
  }
  return jsonListing(key, items(), () => ({ total }));
}
