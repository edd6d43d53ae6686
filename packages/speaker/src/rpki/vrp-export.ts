// Payloads in the shape that rpki-client exports, which StayRTR and `rpki.vrpFiles` read.
import { formatPrefix } from "@sobgp/bgp-wire";
import type { AspaPayload, BoaPayload, Provenance, Vrp } from "@sobgp/sobgp-certs";

interface ExportedProvenance {
  /** In seconds since the epoch. */
  readonly expires?: number;
  readonly uri?: string;
}

export interface ExportedVrp extends ExportedProvenance {
  readonly asn: number;
  readonly prefix: string;
  readonly maxLength: number;
}

export function exportMetadata(time: number): { buildtime: string } {
  return { buildtime: new Date(time).toISOString().replace(/\.\d+/, "") };
}

export function exportVrp(vrp: Vrp & Provenance): ExportedVrp {
  return { asn: vrp.asn, prefix: formatPrefix(vrp.prefix), maxLength: vrp.maxLength, ...provenance(vrp) };
}

export function exportAspa(
  aspa: AspaPayload,
): ExportedProvenance & { customer_asid: number; providers: readonly number[] } {
  return { customer_asid: aspa.customer, providers: aspa.providers, ...provenance(aspa) };
}

export function exportBoa(
  boa: BoaPayload,
): ExportedProvenance & { prefixes: string[]; asns: (number | string)[] } {
  const asns = boa.asRanges.map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return { prefixes: boa.prefixes.map(formatPrefix), asns, ...provenance(boa) };
}

function provenance({ expires, object }: Provenance): ExportedProvenance {
  return { expires: expires === undefined ? undefined : Math.floor(expires / 1000), uri: object };
}
