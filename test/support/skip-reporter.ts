/** Lists what was skipped and why. With SOBGP_NO_SKIPS set, as in CI, a skip fails the run. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const counts = new Map();
    for (const module of modules) {
      for (const test of module.children.allTests("skipped")) {
        const line = `${module.relativeModuleId}: ${test.result().note ?? "no reason given"}`;
        counts.set(line, (counts.get(line) ?? 0) + 1);
      }
    }
    for (const [line, count] of counts) console.log(`skipped ${count} in ${line}`);
    if (counts.size > 0 && process.env.SOBGP_NO_SKIPS) {
      console.error("SOBGP_NO_SKIPS is set, so skipped tests are failures");
      process.exitCode = 1;
    }
  }
}
