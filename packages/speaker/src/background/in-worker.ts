import { Worker } from "node:worker_threads";
import { programUrl } from "./program.ts";
import type { Jobs } from "./worker.ts";

/** Runs a job on a thread of its own, which stalls no session and whose garbage ends with it. */
export function inWorker<Job extends keyof Jobs>(
  job: Job,
  parameters: Parameters<Jobs[Job]>,
  signal?: AbortSignal,
): Promise<ReturnType<Jobs[Job]>> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const worker = new Worker(programUrl("worker.js"), { workerData: { job, parameters } });
    const abort = (): void => void worker.terminate();
    signal?.addEventListener("abort", abort);
    worker.once("message", resolve).once("error", reject);
    worker.once("exit", () => {
      signal?.removeEventListener("abort", abort);
      reject(new Error("a worker thread stopped before it had finished"));
    });
  });
}
