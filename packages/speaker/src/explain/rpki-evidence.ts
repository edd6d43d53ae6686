import { formatPrefix, type Prefix } from "@sobgp/bgp-wire";
import type { PathExamination } from "@sobgp/rib";
import type { RpkiDatabase } from "@sobgp/sobgp-certs";

interface Sourced {
  /** The file, the cache or "repository". */
  readonly source: string;
  /** The URI of the signed object, or the name of its trust anchor, where known. */
  readonly object: string | undefined;
}

export interface RpkiEvidence {
  /** Those that cover the prefix, longest first. */
  readonly vrps: readonly (Sourced & {
    readonly prefix: string;
    readonly maxLength: number;
    readonly asn: number;
  })[];
  /** Those of the ASes in the path. */
  readonly aspas: readonly (Sourced & { readonly customer: number; readonly providers: readonly number[] })[];
  readonly boas: readonly (Sourced & { readonly names: "origin" | "prefix" })[];
}

export function rpkiEvidence(
  database: RpkiDatabase,
  prefix: Prefix,
  { hops, origin }: PathExamination,
): RpkiEvidence {
  const sourced = ({ source, object }: { source: string; object?: string }): Sourced => ({ source, object });
  const ofOrigin = origin === undefined ? [] : database.boasOfAs(origin);
  return {
    vrps: database.vrpsCovering(prefix).map((vrp) => ({
      prefix: formatPrefix(vrp.prefix),
      maxLength: vrp.maxLength,
      asn: vrp.asn,
      ...sourced(vrp),
    })),
    aspas: [...new Set(hops)]
      .flatMap((asn) => database.aspasOf(asn))
      .map((aspa) => ({ customer: aspa.customer, providers: [...aspa.providers], ...sourced(aspa) })),
    boas: [
      ...ofOrigin.map((boa) => ({ names: "origin" as const, ...sourced(boa) })),
      ...database.boasCovering(prefix).map((boa) => ({ names: "prefix" as const, ...sourced(boa) })),
    ],
  };
}
