// Feeds one target, and collects what it should not have done.
//
// A target has `next(dice)`, which makes an input, and `check(input, dice)`, which parses it and may throw
// a `refusal`. It may return a function that goes on with the value; that one may throw nothing at all.
import { runInNewContext } from "node:vm";
import { Dice } from "./mutation/dice.ts";

const BATCH = 5000;
const BATCH_PATIENCE_MS = 300_000;
const MAX_CPU_MS = 1000;
const MAX_BUFFER_BYTES = 512 * 1024 ** 2;
const STACK_FRAMES = 8;

export function fuzz(target, { inputs, seed }) {
  const dice = new Dice(seed);
  const result = { inputs: 0, accepted: 0, findings: new Map() };
  let input: { bytes: Uint8Array };

  function note(problem, detail = problem) {
    const kind = problem.split("\n")[0].replace(/\d+/g, "N");
    const known = result.findings.get(kind);
    if (known && known.bytes.length <= input.bytes.length) return;
    result.findings.set(kind, { detail, number: result.inputs, bytes: input.bytes });
  }

  function attempt() {
    let isParsed = false;
    try {
      const goOn = target.check(input, dice);
      isParsed = true;
      Error.stackTraceLimit = STACK_FRAMES;
      goOn?.();
    } catch (error) {
      if (isParsed || !(error instanceof target.refusal)) note(String(error), error.stack);
    }
    return isParsed;
  }

  function batch() {
    for (const end = Math.min(inputs, result.inputs + BATCH); result.inputs < end; result.inputs++) {
      input = target.next(dice);
      // Stack traces would take most of the time.
      Error.stackTraceLimit = 0;
      const start = performance.now();
      if (attempt()) result.accepted++;
      if (
        performance.now() - start > MAX_CPU_MS &&
        cpuTimeOf(() => target.check(input, new Dice(seed))?.()) > MAX_CPU_MS
      ) {
        note(`took over ${MAX_CPU_MS} ms`);
      }
    }
    if (process.memoryUsage().arrayBuffers > MAX_BUFFER_BYTES) note("buffers are piling up");
  }

  try {
    // Only a script's timeout can end a loop that never yields.
    while (result.inputs < inputs) runInNewContext("batch()", { batch }, { timeout: BATCH_PATIENCE_MS });
  } catch (error) {
    if (error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    note("never returned");
  } finally {
    Error.stackTraceLimit = STACK_FRAMES;
  }
  return { ...result, findings: [...result.findings.values()] };
}

/** Wall time says little on a busy machine, so a suspect is run again against this clock. */
function cpuTimeOf(work) {
  const before = process.cpuUsage();
  try {
    work();
  } catch {
    // Whatever it throws was judged the first time.
  }
  return process.cpuUsage(before).user / 1000;
}
