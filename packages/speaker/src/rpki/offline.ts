import { NO_PAYLOADS, type Rejection, RpkiDatabase, type RpkiPayloads } from "@sobgp/sobgp-certs";
import type { Config } from "../config/config.ts";
import { formatHostPort, type HostPort } from "../config/endpoint.ts";
import { scanFolder } from "./repository/scan-folder.ts";
import { repositorySettings } from "./repository/settings.ts";
import { CacheClient } from "./rtr/cache-client.ts";
import { readVrpFile } from "./vrp-file.ts";

const SHOWN_REJECTIONS = 5;

export interface OfflineRpki {
  readonly view: RpkiDatabase;
  readonly warnings: readonly string[];
  /** The warnings that cost a whole trust anchor, and so are faults to `check`. */
  readonly faults: readonly string[];
}

/** What a speaker with this configuration would hold at that time. Throws if a file is bad. */
export async function loadRpkiOffline(
  config: Config,
  at: number,
  { askCaches = false } = {},
): Promise<OfflineRpki> {
  const sources = new Map<string, RpkiPayloads>();
  const warnings: string[] = [];
  const { rpki, limits } = config;
  const settings = repositorySettings(config);
  const scan = settings && scanFolder(settings, at);
  const describe = ({ uri, reason }: Rejection): string => `rejected ${uri}: ${reason}`;
  if (scan) {
    sources.set("repository", scan.payloads);
    const others = scan.rejected.filter((rejection) => !scan.badAnchors.includes(rejection));
    warnings.push(...[...scan.badAnchors, ...others.slice(0, SHOWN_REJECTIONS)].map(describe));
    const more = others.length - SHOWN_REJECTIONS;
    if (more > 0) warnings.push(`${more} more RPKI objects were rejected; \`sobgp rpki scan\` lists them`);
  }
  for (const path of rpki?.vrpFiles ?? []) sources.set(path, readVrpFile(path, limits));
  if (rpki && askCaches) {
    const ask = async (address: HostPort): Promise<void> => {
      const name = formatHostPort(address);
      sources.set(name, NO_PAYLOADS);
      const answer = await askOnce(address, limits.vrpsPerSource, rpki.startupWait);
      if (typeof answer === "string") warnings.push(`going on without the RTR cache ${name}: ${answer}`);
      else sources.set(name, answer);
    };
    await Promise.all(rpki.rtr.map(ask));
  }
  const view = new RpkiDatabase(sources, at);
  for (const source of sources.keys()) {
    const { expired } = view.count(source);
    if (expired > 0) warnings.push(`${source}: ${expired} of its entries have expired, and do not count`);
  }
  return { view, warnings, faults: scan?.badAnchors.map(describe) ?? [] };
}

/** The cache's data, or why there is none. */
async function askOnce(address: HostPort, limit: number, seconds: number): Promise<RpkiPayloads | string> {
  let answered = (_answer: RpkiPayloads | string): void => {};
  const answer = new Promise<RpkiPayloads | string>((resolve) => {
    answered = resolve;
  });
  const client = new CacheClient(address, () => limit, { data: answered, failure: answered });
  const patience = Math.max(seconds, 1);
  const timer = setTimeout(answered, patience * 1000, `no answer within ${patience} s (rpki.startupWait)`);
  await answer;
  clearTimeout(timer);
  await client.close();
  return answer;
}
