// Reads the API, and keeps reading it for as long as the answer is on the screen.
import type { REASONS } from "@sobgp/rib";
import { useEffect, useState } from "preact/hooks";
import type { Explanation } from "../../explain/explanation.ts";
import type { AsGraph } from "../../status/as-graph.ts";
import type { CertificateBatch } from "../../status/certificates.ts";
import type { NeighborView } from "../../status/neighbors.ts";
import type { RouteBatch } from "../../status/route-search.ts";
import { printable } from "../../terminal/escape.ts";
import type { PublicStatus } from "../api.ts";
import { type Query, queryText } from "./location.ts";

const REFRESH_MS = 2000;
/** An answer that is slow to make is asked for less often. */
const REST_PER_WAIT = 10;
const LONGEST_REST_MS = 60_000;

interface Answers {
  status: PublicStatus;
  reasons: { reasons: typeof REASONS };
  neighbors: { neighbors: NeighborView[] };
  routes: RouteBatch;
  certificates: CertificateBatch;
  explain: Explanation;
  graph: AsGraph;
}

/** With both, the data is the last that could be had. With neither, the first answer is on its way. */
export interface Live<Data> {
  readonly data?: Data;
  readonly error?: string;
}

export function apiUrl(name: keyof Answers, query: Query = {}): string {
  return `api/v1/${name}${queryText(query)}`;
}

export function useLive<Name extends keyof Answers>(name: Name, query?: Query): Live<Answers[Name]> {
  const url = apiUrl(name, query);
  const [state, setState] = useState<Live<Answers[Name]> & { url?: string }>({});
  useEffect(() => {
    const stop = new AbortController();
    let timer = 0;
    let data: Answers[Name] | undefined;
    const refresh = async (): Promise<void> => {
      const start = performance.now();
      if (!document.hidden || data === undefined) {
        const answer = await ask<Answers[Name]>(url, stop.signal);
        if (stop.signal.aborted) return;
        data = answer.data ?? data;
        setState({ url, data, error: answer.error });
      }
      const rest = Math.min((performance.now() - start) * REST_PER_WAIT, LONGEST_REST_MS);
      timer = window.setTimeout(refresh, Math.max(REFRESH_MS, rest));
    };
    void refresh();
    return () => {
      stop.abort();
      window.clearTimeout(timer);
    };
  }, [url]);
  return state.url === url ? state : {};
}

async function ask<Data>(url: string, signal: AbortSignal): Promise<Live<Data>> {
  try {
    const response = await fetch(url, { signal });
    if (response.status === 429) return { error: "The route server is busy. Trying again…" };
    const body = JSON.parse(await response.text(), showControls);
    return response.ok ? { data: body } : { error: body.error };
  } catch {
    return { error: "The route server does not answer. Trying again…" };
  }
}

/** Preact keeps markup as text. This does the same for what would reorder or hide the text around it. */
function showControls(_key: string, value: unknown): unknown {
  return typeof value === "string" ? printable(value) : value;
}
