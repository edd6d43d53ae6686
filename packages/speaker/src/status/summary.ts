import { formatAddress, ipv4Address } from "@sobgp/bgp-wire";
import type { CertificatesStatus } from "../certificates/status.ts";
import type { RpkiSourceStatus } from "../rpki/rpki-service.ts";
import type { Speaker } from "../speaker.ts";
import { neighborViews, type RouteCounts } from "./neighbors.ts";

export interface SpeakerSummary {
  readonly asn: number;
  readonly routerId: string;
  readonly configFile: string;
  /** Milliseconds since the epoch. */
  readonly startedAt: number;
  readonly neighbors: { readonly configured: number; readonly established: number };
  readonly prefixes: { readonly ipv4: number; readonly ipv6: number };
  readonly routes: RouteCounts;
  /** False while routes are held back for the RPKI caches. */
  readonly ready: boolean;
  readonly certificates: CertificatesStatus | undefined;
  readonly rpki: readonly RpkiSourceStatus[];
}

export function speakerSummary(speaker: Speaker): SpeakerSummary {
  const { config, rib, startedAt } = speaker;
  const neighbors = neighborViews(speaker);
  const sum = (key: keyof RouteCounts): number =>
    neighbors.reduce((total, { routes }) => total + routes[key], 0);
  const { prefixes } = rib.sizes;
  return {
    asn: config.asn,
    routerId: formatAddress(ipv4Address(config.routerId)),
    configFile: config.file,
    startedAt,
    neighbors: {
      configured: neighbors.length,
      established: neighbors.filter(({ session }) => session).length,
    },
    prefixes: { ipv4: prefixes[4], ipv6: prefixes[6] },
    routes: { accepted: sum("accepted"), rejected: sum("rejected"), sent: sum("sent") },
    ready: speaker.isReady,
    certificates: speaker.certificates.status(),
    rpki: speaker.rpki.status(),
  };
}
