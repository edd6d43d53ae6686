import { existsSync } from "node:fs";
import { NO_PAYLOADS, type Rejection, type Scan, scanRepository } from "@sobgp/sobgp-certs";
import { readAnchors } from "./anchors.ts";
import { Mirror } from "./mirror.ts";
import { allowedModule } from "./rsync.ts";
import type { RepositorySettings } from "./settings.ts";

export interface RepositoryScan extends Scan {
  /** The rejections that cost a whole trust anchor. */
  readonly badAnchors: readonly Rejection[];
  /** The rsync modules on listed hosts that the scan looked into. */
  readonly modules: readonly string[];
}

/** Throws if the folder or an anchor's file cannot be read. Any other fault is a rejection. */
export function scanFolder(settings: RepositorySettings, now: number): RepositoryScan {
  const { repository, rsyncHosts, rpkiObjectBytes, profile, boaOid, asn1Depth } = settings;
  const anchors = readAnchors(settings.trustAnchors, rpkiObjectBytes);
  // The first rsync will make it.
  if (rsyncHosts.length > 0 && !existsSync(repository)) {
    return { payloads: NO_PAYLOADS, rejected: [], badAnchors: [], modules: [] };
  }
  const modules = new Set<string>();
  const mirror = new Mirror(repository, rpkiObjectBytes, (uri) => {
    const module = allowedModule(uri, rsyncHosts);
    if (module !== undefined) modules.add(module);
  });
  const scan = scanRepository(anchors, mirror, {
    profile,
    boaOid,
    asn1Depth,
    now,
    maxDepth: settings.rpkiDepth,
  });
  const names = new Set(
    [...anchors].flatMap(([name, anchor]) => (anchor.kind === "tal" ? anchor.uris : name)),
  );
  return { ...scan, badAnchors: scan.rejected.filter(({ uri }) => names.has(uri)), modules: [...modules] };
}
