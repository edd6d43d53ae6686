// Every metric but the stall histogram. All are read from counters that the speaker keeps anyway.
import manifest from "../../../../../package.json" with { type: "json" };
import type { NeighborView } from "../../status/neighbors.ts";
import type { SpeakerSummary } from "../../status/summary.ts";

export interface Reading extends Omit<SpeakerSummary, "neighbors"> {
  readonly neighbors: readonly NeighborView[];
  readonly reloadedAt: number | undefined;
  readonly longestStall: number;
}

/** A value that is undefined gives no series. */
export type Sample = readonly [value: number | boolean | undefined, labels?: Record<string, string | number>];

/** Without the `sobgp_`. A name that ends in `_total` is a counter's. */
type Metric = readonly [name: string, help: string, read: (reading: Reading) => Sample[]];

const FAMILIES = ["ipv4", "ipv6"] as const;
const JUDGEMENTS = ["accepted", "duplicate", "pending", "invalid", "malformed", "unstored"] as const;

const seconds = (milliseconds: number | undefined): number | undefined => milliseconds && milliseconds / 1000;

function perNeighbor(read: (neighbor: NeighborView) => Sample[]): Metric[2] {
  return ({ neighbors }) =>
    neighbors.flatMap((each) =>
      read(each).map(([value, labels]): Sample => [value, { neighbor: each.name, asn: each.asn, ...labels }]),
    );
}

function perSource(read: (source: Reading["rpki"][number]) => Sample[]): Metric[2] {
  return ({ rpki }) =>
    rpki.flatMap((each) =>
      read(each).map(([value, labels]): Sample => [value, { kind: each.kind, source: each.name, ...labels }]),
    );
}

const SPEAKER: Metric[] = [
  [
    "info",
    "The version and identity of the speaker.",
    ({ asn, routerId }) => [[1, { version: manifest.version, asn, router_id: routerId }]],
  ],
  ["ready", "0 while routes are held back for the RPKI caches.", ({ ready }) => [[ready]]],
  ["start_time_seconds", "When the speaker started.", ({ startedAt }) => [[seconds(startedAt)]]],
  ["reload_time_seconds", "When a reload last succeeded.", ({ reloadedAt }) => [[seconds(reloadedAt)]]],
  [
    "prefixes",
    "Prefixes with a route, accepted or not.",
    ({ prefixes }) => FAMILIES.map((family) => [prefixes[family], { family }]),
  ],
  [
    "event_loop_longest_stall_seconds",
    "The longest stall of the last one to two minutes.",
    ({ longestStall }) => [[longestStall]],
  ],
  ["resident_memory_bytes", "Memory in use by the process.", () => [[process.memoryUsage.rss()]]],
  [
    "cpu_seconds_total",
    "Processor time used, user and system together.",
    () => {
      const { user, system } = process.cpuUsage();
      return [[(user + system) / 1e6]];
    },
  ],
];

const NEIGHBORS: Metric[] = [
  [
    "neighbor_up",
    "1 while the session is Established.",
    perNeighbor(({ session }) => [[session !== undefined]]),
  ],
  [
    "neighbor_state_change_time_seconds",
    "When the session last came up or went down.",
    perNeighbor(({ since }) => [[seconds(since)]]),
  ],
  [
    "neighbor_sessions_total",
    "Times the session has come up.",
    perNeighbor(({ establishedCount }) => [[establishedCount]]),
  ],
  [
    "neighbor_received_routes",
    "Routes held from the neighbor.",
    perNeighbor((neighbor) =>
      FAMILIES.flatMap((family) =>
        (["accepted", "rejected"] as const).map(
          (verdict): Sample => [neighbor[family][verdict], { family, verdict }],
        ),
      ),
    ),
  ],
  [
    "neighbor_sent_routes",
    "Routes that the neighbor holds from us.",
    perNeighbor((neighbor) => FAMILIES.map((family) => [neighbor[family].sent, { family }])),
  ],
  [
    "neighbor_faulty_routes",
    "Routes from the neighbor that fail a check, whether refused or only marked.",
    perNeighbor(({ reasons }) => Object.entries(reasons).map(([reason, count]) => [count, { reason }])),
  ],
  [
    "neighbor_received_updates_total",
    "UPDATEs received in this session.",
    perNeighbor(({ session }) => [[session?.updatesReceived]]),
  ],
  [
    "neighbor_received_bytes_total",
    "Bytes received in this session.",
    perNeighbor(({ session }) => [[session?.bytesReceived]]),
  ],
  [
    "neighbor_sent_bytes_total",
    "Bytes sent in this session.",
    perNeighbor(({ session }) => [[session?.bytesSent]]),
  ],
  [
    "neighbor_queued_bytes",
    "Bytes that wait for the neighbor to read.",
    perNeighbor(({ session }) => [[session?.bytesQueued]]),
  ],
  [
    "neighbor_received_certificates_total",
    "Certificates from the neighbor, by what came of them on arrival.",
    perNeighbor(({ certificates }) =>
      JUDGEMENTS.map((outcome) => [certificates?.counts[outcome], { outcome }]),
    ),
  ],
  [
    "neighbor_sent_certificates_total",
    "Certificates flooded to the neighbor, or sent at its request.",
    perNeighbor(({ certificates }) => [
      [certificates && certificates.counts.sent + certificates.counts.answered],
    ]),
  ],
];

const VALIDATION: Metric[] = [
  [
    "certificates",
    "soBGP certificates held.",
    ({ certificates }) =>
      (["valid", "pending", "invalid"] as const).map((status) => [certificates?.[status], { status }]),
  ],
  [
    "expiring_entitycerts",
    "Valid Entitycerts that end soon and have not been renewed.",
    ({ certificates }) => [[certificates?.expiring]],
  ],
  [
    "certificate_store_up",
    "0 while certificates cannot be written to disk.",
    ({ certificates }) => [[certificates && certificates.storeError === undefined]],
  ],
  [
    "rpki_payloads",
    "Validated payloads from the source.",
    perSource(({ vrps, aspas, boas }) => [
      [vrps, { payload: "vrp" }],
      [aspas, { payload: "aspa" }],
      [boas, { payload: "boa" }],
    ]),
  ],
  [
    "rpki_source_up",
    "0 while the source has a problem.",
    perSource(({ problem, connected }) => [[problem === undefined && connected !== false]]),
  ],
  [
    "rpki_update_time_seconds",
    "When the source's payloads were last replaced.",
    perSource(({ updatedAt }) => [[seconds(updatedAt)]]),
  ],
  [
    "rpki_rejected_objects",
    "Objects that the last scan of the repository refused.",
    perSource(({ rejected }) => [[rejected]]),
  ],
];

export const METRICS: readonly Metric[] = [...SPEAKER, ...NEIGHBORS, ...VALIDATION];
