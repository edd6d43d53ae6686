// Certificate worlds from an independent encoder, with model-labelled verdicts.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { promisify } from "node:util";
import { runToEnd } from "@sobgp/sobgp-certs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { modelOf } from "../../packages/sobgp-certs/test/store/model.ts";
import { NOW, TestStore } from "../../packages/sobgp-certs/test/store/test-store.ts";
import { readConfiguredFiles } from "../../packages/speaker/src/certificates/files.ts";
import { loadConfig } from "../../packages/speaker/src/config/load.ts";
import { sobgpPath } from "../support/cli.ts";
import { needing, testData } from "../support/needs.ts";

const worlds = (...parts) => testData("vectors", "sobgp", ...parts);

needing(["data"], () => {
  test.each(readdirSync(worlds()))(
    "%s comes out the same, one certificate at a time in any order",
    (name) => {
      const { sobgp, limits } = loadConfig(worlds(name, "sobgp.yaml"));
      const { settings, certificates } = runToEnd(readConfiguredFiles(sobgp, limits, () => {}));
      const all = [...certificates.values()];
      const model = modelOf(all, settings, NOW);
      for (const order of fc.sample(fc.shuffledSubarray(all, { minLength: all.length }), {
        seed: 1,
        numRuns: 4,
      })) {
        const store = new TestStore(settings.trustAnchors, settings);
        for (const certificate of order) store.give(certificate, "file");
        expect(store.validIds()).toEqual(model.valid);
        expect(store.table()).toStrictEqual(model.blocks);
      }
    },
  );
});

needing(["data", "python3"], () => {
  test("sobgp verify gives every route its expected verdict", { timeout: 180_000 }, async () => {
    const checker = [testData("vectors", "check-routes"), `"${process.execPath}" "${sobgpPath}"`, worlds()];
    const { stdout } = await promisify(execFile)("python3", checker).catch((failure) => failure);
    expect(stdout).toMatch(/^([1-9]\d*) of \1 cases agree\n$/);
  });
});
