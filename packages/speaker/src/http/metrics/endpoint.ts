import { Counter, Gauge, type Metric, Registry } from "prom-client";
import type { Speaker } from "../../speaker.ts";
import { neighborViews } from "../../status/neighbors.ts";
import { speakerSummary } from "../../status/summary.ts";
import type { Endpoint } from "../server/endpoint.ts";
import { METRICS, type Sample } from "./catalog.ts";
import type { StallWatch } from "./stall-watch.ts";

/** Each scrape makes its metrics afresh, one at a time, so no series outlives its neighbor. */
export function metricsEndpoint(speaker: Speaker, stalls: StallWatch): Endpoint {
  return {
    path: "/metrics",
    type: Registry.PROMETHEUS_CONTENT_TYPE,
    cost: "lookup",
    async *answer() {
      const reading = {
        ...speakerSummary(speaker),
        neighbors: neighborViews(speaker),
        reloadedAt: speaker.reloadedAt,
        longestStall: stalls.longest,
      };
      for (const [name, help, read] of METRICS) {
        const samples = read(reading).filter(([value]) => value !== undefined);
        if (samples.length > 0) yield await exposition(metricOf(`sobgp_${name}`, help, samples));
      }
      yield await exposition(stalls.histogram);
    },
  };
}

function metricOf(name: string, help: string, samples: readonly Sample[]): Metric {
  const settings = { name, help, labelNames: Object.keys(samples[0][1] ?? {}), registers: [] };
  const metric = name.endsWith("_total") ? new Counter(settings) : new Gauge(settings);
  for (const [value, labels = {}] of samples) metric.inc(labels, Number(value));
  return metric;
}

function exposition(metric: Metric): Promise<string> {
  const registry = new Registry();
  registry.registerMetric(metric);
  return registry.metrics();
}
