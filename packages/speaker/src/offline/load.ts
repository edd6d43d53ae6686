import { Gate } from "@sobgp/rib";
import { loadSobgpOffline } from "../certificates/offline.ts";
import type { Config } from "../config/config.ts";
import { gateSettings } from "../config/gate-settings.ts";
import type { Grounds } from "../explain/explain-route.ts";
import { loadRpkiOffline } from "../rpki/offline.ts";

/** The gate that a speaker would have if it started with this configuration at that time. */
export async function loadOffline(
  config: Config,
  at: number,
  warn: (message: string) => void,
): Promise<Grounds> {
  const store = await loadSobgpOffline(config, at, warn);
  const { view: rpki, warnings } = await loadRpkiOffline(config, at, { askCaches: true });
  for (const warning of warnings) warn(warning);
  return { gate: new Gate(gateSettings(config, { sobgp: store?.view, rpki })), store, rpki };
}
