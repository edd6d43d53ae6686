import { RpkiDatabase, runToEnd } from "@sobgp/sobgp-certs";
import { loadConfig } from "../../../config/load.ts";
import { InputError } from "../../../input/input-error.ts";
import { refreshAndScan } from "../../../rpki/repository/rsync.ts";
import { type RepositoryScan, scanFolder } from "../../../rpki/repository/scan-folder.ts";
import { repositorySettings } from "../../../rpki/repository/settings.ts";
import {
  type ExportedVrp,
  exportAspa,
  exportBoa,
  exportMetadata,
  exportVrp,
} from "../../../rpki/vrp-export.ts";
import { printJson, printNote, printWarning } from "../../../terminal/output.ts";
import { printTable } from "../../../terminal/table.ts";

interface ScanArgs {
  readonly config: string;
  readonly at: number | undefined;
  readonly refresh: boolean;
  readonly json: boolean;
}

export async function runScan({ config, at, refresh, json }: ScanArgs): Promise<void> {
  const settings = repositorySettings(loadConfig(config));
  if (settings === undefined) throw new InputError(config, 'has no "repository" under "rpki" to scan');
  if (refresh && settings.rsyncHosts.length === 0)
    throw new InputError(config, 'lists no "rsyncHosts" to refresh from');
  const scan = (): RepositoryScan => scanFolder(settings, at ?? Date.now());
  const { payloads, rejected } = refresh
    ? await refreshAndScan(settings, [], { scan, warn: printWarning })
    : scan();

  const roas: ExportedVrp[] = [];
  runToEnd(new RpkiDatabase(new Map([["", payloads]])).visitVrps((vrp) => roas.push(exportVrp(vrp))));
  const aspas = payloads.aspas.toSorted((a, b) => a.customer - b.customer).map(exportAspa);
  const boas = payloads.boas.map(exportBoa);
  if (json) return printJson({ metadata: exportMetadata(at ?? Date.now()), roas, aspas, boas, rejected });
  printTable(
    ["KIND", "SAYS", "OBJECT"],
    [
      ...roas.map(({ asn, prefix, maxLength, uri }) => ["ROA", `AS${asn} ${prefix}-${maxLength}`, uri]),
      ...aspas.map(({ customer_asid, providers, uri }) => [
        "ASPA",
        `AS${customer_asid} providers ${providers.join(" ")}`,
        uri,
      ]),
      ...boas.map(({ prefixes, asns, uri }) => [
        "BOA",
        [...asns.map((asn) => `AS${asn}`), ...prefixes].join(" "),
        uri,
      ]),
    ],
  );
  for (const { uri, reason } of rejected) printWarning(`rejected ${uri}: ${reason}`);
  printNote(
    `VRPs: ${roas.length}, ASPAs: ${aspas.length}, BOAs: ${boas.length}, rejected: ${rejected.length}`,
  );
}
