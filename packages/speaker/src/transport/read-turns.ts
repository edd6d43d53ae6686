// Shares the event loop among the sockets that have input. A thousand neighbors that all send their
// tables at once would otherwise keep it from the timers for seconds.

const TURN_MS = 10;

/** Handles what one socket has read, which is at most a few buffers' worth. */
type Reader = () => void;

const waiting = new Set<Reader>();
let turnEnd: number | undefined;

/** Runs the reader now if this turn has time left, and otherwise after those already waiting. */
export function takeTurn(reader: Reader): void {
  if (waiting.size === 0 && hasTime()) reader();
  else waitForTurn(reader);
}

export function waitForTurn(reader: Reader): void {
  waiting.add(reader);
  if (turnEnd === undefined) beginTurn();
}

export function isWaitingForTurn(reader: Reader): boolean {
  return waiting.has(reader);
}

function hasTime(): boolean {
  return performance.now() < (turnEnd ?? beginTurn());
}

function beginTurn(): number {
  setImmediate(nextTurn);
  turnEnd = performance.now() + TURN_MS;
  return turnEnd;
}

function nextTurn(): void {
  turnEnd = undefined;
  if (waiting.size > 0) beginTurn();
  for (const reader of waiting) {
    waiting.delete(reader);
    reader();
    if (!hasTime()) return;
  }
}
