// The entry point of the threads that verifier-threads.ts starts. They answer in the order asked.
import { getPriority, setPriority } from "node:os";
import { parentPort } from "node:worker_threads";
import { type PackedTrials, verifyPacked } from "@sobgp/sobgp-certs";

export interface Answer {
  readonly results: readonly boolean[];
  /** Handed back, to be filled again. */
  readonly buffer: ArrayBuffer;
}

try {
  // The main thread has more to do than we have. Only on Linux is a priority each thread's own.
  if (process.platform === "linux") setPriority(Math.min(getPriority() + 10, 19));
} catch {
  // A sandbox may forbid it, which costs only a little time.
}

parentPort?.on("message", (trials: PackedTrials) => {
  const answer: Answer = { results: verifyPacked(trials), buffer: trials.buffer };
  parentPort?.postMessage(answer, [answer.buffer]);
});
