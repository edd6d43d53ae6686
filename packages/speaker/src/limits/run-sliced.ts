import { setImmediate } from "node:timers/promises";
import type { Steps } from "@sobgp/sobgp-certs";

export const SLICE_MS = 10;

/** Runs long work to its end, letting sockets and timers have their turn between slices. */
export async function runSliced<T>(steps: Steps<T>): Promise<T> {
  for (let sliceEnd = performance.now() + SLICE_MS; ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() >= sliceEnd) {
      await setImmediate();
      sliceEnd = performance.now() + SLICE_MS;
    }
  }
}
