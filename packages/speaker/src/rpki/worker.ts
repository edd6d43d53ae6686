// The entry point of the thread that parses exports and validates repositories: one job, then it ends.
import { parentPort, workerData } from "node:worker_threads";
import { scanFolder } from "./repository/scan-folder.ts";
import { readVrpFile } from "./vrp-file.ts";

const JOBS = { readVrpFile, scanFolder };
export type Jobs = typeof JOBS;

const job = JOBS[workerData.job as keyof Jobs] as (...parameters: unknown[]) => unknown;
parentPort?.postMessage(await job(...workerData.parameters));
