// The entry point of a thread that does one job too long for the event loop, and then ends.
import { parentPort, workerData } from "node:worker_threads";

/** Each is loaded only when it is the one wanted. */
const JOBS = {
  readVrpFile: async () => (await import("../rpki/vrp-file.ts")).readVrpFile,
  scanFolder: async () => (await import("../rpki/repository/scan-folder.ts")).scanFolder,
  packConfig: async () => (await import("../config/packed.ts")).packConfig,
};
export type Jobs = { [Name in keyof typeof JOBS]: Awaited<ReturnType<(typeof JOBS)[Name]>> };
type Result = ReturnType<Jobs[keyof Jobs]>;

/** The tables of VRPs are handed over rather than copied, which would hold up the main thread. */
function transferable(result: Result): ArrayBuffer[] {
  if ("neighbors" in result) return [];
  const { ipv4, ipv6 } = ("payloads" in result ? result.payloads : result).vrps;
  const arrays = [ipv4, ipv6].flatMap(({ cells, enclosing, starts }) => [cells, enclosing, starts]);
  return arrays.map(({ buffer }) => buffer as ArrayBuffer);
}

const job = (await JOBS[workerData.job as keyof Jobs]()) as (...parameters: unknown[]) => Result;
const result = job(...workerData.parameters);
parentPort?.postMessage(result, transferable(result));
