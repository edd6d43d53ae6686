import { loadSobgpOffline } from "../../../certificates/offline.ts";
import { loadConfig } from "../../../config/load.ts";
import { writeFileAtomic } from "../../../files/atomic-write.ts";
import { exportedVrps, exportVrpsMethod } from "../../../rpki/feed/export-method.ts";
import { type ExportedVrp, exportMetadata } from "../../../rpki/vrp-export.ts";
import { printRaw, printWarning } from "../../../terminal/output.ts";
import { runningSpeaker } from "../../running-speaker.ts";

interface ExportArgs {
  readonly config: string;
  readonly offline: boolean;
  readonly output: string | undefined;
}

/** Nothing is written until all has arrived: part of the VRPs would make good routes invalid. */
export async function runExport({ config, offline, output }: ExportArgs): Promise<void> {
  const batches = offline
    ? exportedVrps((await loadSobgpOffline(loadConfig(config), Date.now(), printWarning))?.blocks())
    : (await runningSpeaker(config)).stream(exportVrpsMethod, {});
  const roas: ExportedVrp[] = [];
  for await (const batch of batches) roas.push(...batch);
  const json = `${JSON.stringify({ metadata: exportMetadata(Date.now()), roas })}\n`;
  if (output === undefined) printRaw(json);
  else writeFileAtomic(output, json);
}
