// The entry point of the thread that parses exports and validates repositories: one job, then it ends.
import { parentPort, workerData } from "node:worker_threads";
import { scanFolder } from "./repository/scan-folder.ts";
import { readVrpFile } from "./vrp-file.ts";

const JOBS = { readVrpFile, scanFolder };
export type Jobs = typeof JOBS;

const job = JOBS[workerData.job as keyof Jobs] as (...parameters: unknown[]) => ReturnType<Jobs[keyof Jobs]>;
const result = job(...workerData.parameters);
// The tables are handed over rather than copied, which would hold up the main thread.
const { ipv4, ipv6 } = ("payloads" in result ? result.payloads : result).vrps;
const arrays = [ipv4, ipv6].flatMap(({ cells, enclosing, starts }) => [cells, enclosing, starts]);
parentPort?.postMessage(
  result,
  arrays.map(({ buffer }) => buffer as ArrayBuffer),
);
