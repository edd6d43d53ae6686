/** Long work that yields every millisecond or so, to let its caller serve others meanwhile. */
export type Steps<T> = Generator<void, T, void>;

/** For a caller with nobody else to serve. */
export function runToEnd<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Whether a loop over rows that has reached this one should yield. */
export function isPause(row: number): boolean {
  return (row & 0x7ff) === 0x7ff;
}

/** Visits each item, for a visit that takes no more than a few microseconds. */
export function* inSlices<T>(items: Iterable<T>, visit: (item: T) => void): Steps<void> {
  let count = 0;
  for (const item of items) {
    visit(item);
    if (++count % 512 === 0) yield;
  }
}
