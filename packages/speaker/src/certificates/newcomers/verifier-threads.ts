// Node's thread pool takes signatures one at a time, and handing one over costs a third as much as
// checking it. For a large load, threads of our own take them by the hundred.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { packTrials, type Trial, verifyOnThreadPool } from "@sobgp/sobgp-certs";
import type { Logger } from "pino";
import { programUrl } from "../../background/program.ts";
import type { Answer } from "./verifier-main.ts";

/** Fewer are checked in the time that it takes to start the threads. */
const WORTH_THREADS = 4096;
/** The main thread cannot decode for more. */
const MAX_THREADS = 4;

interface Thread {
  readonly worker: Worker;
  /** Each gets undefined if the thread is lost. */
  readonly waiting: ((answer?: Answer) => void)[];
}

export class VerifierThreads {
  readonly #log: Logger;
  readonly #spareBuffers: ArrayBuffer[] = [];
  #threads: Set<Thread> | undefined;
  #count = 0;

  constructor(log: Logger) {
    this.#log = log;
  }

  async verify(trials: readonly Trial[]): Promise<readonly boolean[]> {
    this.#count += trials.length;
    if (this.#count >= WORTH_THREADS) this.#threads ??= this.#start();
    const [thread] = [...(this.#threads ?? [])].sort((a, b) => a.waiting.length - b.waiting.length);
    if (thread === undefined) return verifyOnThreadPool(trials);
    const packed = packTrials(trials, this.#spareBuffers.pop());
    thread.worker.postMessage(packed, [packed.buffer]);
    const answer = await new Promise<Answer | undefined>((resolve) => thread.waiting.push(resolve));
    if (answer === undefined) return verifyOnThreadPool(trials);
    this.#spareBuffers.push(answer.buffer);
    return answer.results;
  }

  close(): void {
    for (const { worker } of this.#threads ?? []) void worker.terminate();
    this.#threads = new Set();
    this.#spareBuffers.length = 0;
  }

  #start(): Set<Thread> {
    const threads = new Set<Thread>();
    const warn = ({ message }: Error): void =>
      this.#log.warn(`signatures are checked more slowly, since a thread for them failed: ${message}`);
    try {
      while (threads.size < Math.min(availableParallelism(), MAX_THREADS)) {
        const thread: Thread = { worker: new Worker(programUrl("verifier.js")), waiting: [] };
        threads.add(thread);
        thread.worker.on("message", (answer: Answer) => thread.waiting.shift()?.(answer)).on("error", warn);
        thread.worker.on("exit", () => {
          threads.delete(thread);
          for (const resolve of thread.waiting.splice(0)) resolve();
        });
      }
    } catch (error) {
      warn(error as Error);
    }
    return threads;
  }
}
