import { setImmediate } from "node:timers/promises";
import { SLICE_MS } from "./run-sliced.ts";

/** Passes on the pieces of a long listing, letting sockets and timers have their turn, until `signal` fires. */
export async function* paced<T>(pieces: Iterable<T>, signal?: AbortSignal): AsyncGenerator<T> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const piece of pieces) {
    yield piece;
    if (performance.now() < sliceEnd) continue;
    await setImmediate(undefined, { signal });
    sliceEnd = performance.now() + SLICE_MS;
  }
}
