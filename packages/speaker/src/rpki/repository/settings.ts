import type { Config, Limits, RpkiConfig } from "../../config/config.ts";

/** All that a scan needs, as plain data for a worker thread. */
export type RepositorySettings = Pick<
  RpkiConfig,
  "trustAnchors" | "profile" | "boaOid" | "rescan" | "rsyncHosts"
> &
  Pick<Limits, "asn1Depth" | "rpkiDepth" | "rpkiObjectBytes"> & { readonly repository: string };

export function repositorySettings({ rpki, limits }: Config): RepositorySettings | undefined {
  if (!rpki?.repository) return undefined;
  return {
    ...rpki,
    repository: rpki.repository,
    asn1Depth: limits.asn1Depth,
    rpkiDepth: limits.rpkiDepth,
    rpkiObjectBytes: limits.rpkiObjectBytes,
  };
}
