import { setTimeout } from "node:timers/promises";

/** Runs a task again and again, with a pause between the end of one run and the start of the next. */
export class Repeater {
  readonly #stopped = new AbortController();
  #running: Promise<void> | undefined;

  /** The task must not throw, and should end soon once its signal is aborted. */
  start(firstPauseMs: number, pauseMs: number, task: (signal: AbortSignal) => Promise<void>): void {
    const { signal } = this.#stopped;
    const waited = (ms: number): Promise<boolean> => setTimeout(ms, true, { signal }).catch(() => false);
    this.#running = (async (): Promise<void> => {
      for (let pause = firstPauseMs; await waited(pause); pause = pauseMs) await task(signal);
    })();
  }

  async stop(): Promise<void> {
    this.#stopped.abort();
    await this.#running;
  }
}
