import type { ControlClient } from "../control/client.ts";

/** The speaker that runs with this configuration file. */
export async function runningSpeaker(configFile: string): Promise<ControlClient> {
  const [{ loadStateDir }, { ControlClient }] = await Promise.all([
    import("../config/load.ts"),
    import("../control/client.ts"),
  ]);
  return new ControlClient(loadStateDir(configFile));
}
