// Loaded into the speaker with --import. On SIGUSR2 it prints the longest event-loop stall since the last.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { isMainThread } from "node:worker_threads";

if (isMainThread) {
  const delays = monitorEventLoopDelay({ resolution: 5 });
  delays.enable();
  process.on("SIGUSR2", () => {
    console.log(delays.max / 1e6);
    delays.reset();
  });
}
