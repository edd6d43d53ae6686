import { setImmediate } from "node:timers/promises";
import { type AuthorizedBlock, NO_VRPS, visitVrpChanges } from "@sobgp/sobgp-certs";
import * as z from "zod";
import type { ControlMethod } from "../../control/protocol.ts";
import { runSliced } from "../../limits/run-sliced.ts";
import { type ExportedVrp, exportVrp } from "../vrp-export.ts";
import { servedVrps } from "./served-vrps.ts";

const params = z.object({});

export const exportVrpsMethod: ControlMethod<typeof params, ExportedVrp[]> = { name: "export-vrps", params };

/** The soBGP authorizations as sorted VRPs, in batches. */
export async function* exportedVrps(
  blocks: Iterable<AuthorizedBlock> | undefined,
): AsyncGenerator<ExportedVrp[]> {
  if (blocks === undefined)
    throw new Error('the configuration has no "sobgp" section, so there is nothing to export');
  const vrps = await runSliced(servedVrps(blocks));
  let batch: ExportedVrp[] = [];
  const steps = visitVrpChanges(NO_VRPS, vrps, (vrp) => batch.push(exportVrp(vrp)));
  for (let done = false; !done; batch = []) {
    done = steps.next().done ?? false;
    yield batch;
    await setImmediate();
  }
}
