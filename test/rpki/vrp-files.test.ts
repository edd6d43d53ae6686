import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parsePrefix } from "@sobgp/bgp-wire";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadRpkiOffline } from "../../packages/speaker/src/rpki/offline.ts";
import { scratchFolder } from "../support/cli.ts";
import { needing, testData } from "../support/needs.ts";
import { freePort, playing, prefixPdu, response, roa, writeExport } from "./caches.ts";
import { configOf, startService } from "./service.ts";

function exported(...roas) {
  const path = join(scratchFolder(), "vrps.json");
  writeExport(path, { roas });
  return path;
}

test("a file is loaded before the start ends, and again when it changes; a bad one changes nothing", async () => {
  const path = exported(roa("10.1.0.0/16", 1));
  const { service, validity, changes } = await startService({ rpki: { vrpFiles: [path] } });
  expect(validity("10.1.0.0/16", 2)).toBe("invalid");
  writeFileSync(path, '{"roas":[');
  await expect
    .poll(() => service.status())
    .toMatchObject([{ vrps: 1, problem: expect.stringContaining(path) }]);
  writeExport(path, { roas: [roa("10.1.0.0/16", 1), roa("10.2.0.0/16", 2)] });
  await expect.poll(() => changes).toEqual([["10.2.0.0/16"]]);
  expect(service.status()[0].problem).toBeUndefined();
});

test("a VRP lapses when it expires, and returns if the clock is set back", async () => {
  const path = exported(roa("10.1.0.0/16", 1, { expires: Math.ceil(Date.now() / 1000) + 3600 }));
  const { changes, logged, validity } = await startService({ rpki: { vrpFiles: [path] } });
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 7_200_000);
  onTestFinished(() => clock.mockRestore());
  await expect.poll(() => changes).toEqual([["10.1.0.0/16"]]);
  expect(logged("has expired")).toMatchObject([{ vrps: 0, expired: 1 }]);
  clock.mockRestore();
  await expect.poll(() => validity("10.1.0.0/16", 1)).toBe("valid");
});

test("a reload takes effect only on commit, and a bad one not at all", async () => {
  const [first, second] = [exported(roa("10.1.0.0/16", 1)), exported(roa("10.2.0.0/16", 2))];
  const { service, validity, reload, changes } = await startService({ rpki: { vrpFiles: [first] } });
  await expect(reload({ rpki: { vrpFiles: [second, `${first}.gone`] } })).rejects.toThrow("no such file");
  const prepared = await service.prepare(configOf({ rpki: { vrpFiles: [second] } }));
  expect((await prepared.preview()).originValidity(parsePrefix("10.2.0.0/16"), 2)).toBe("valid");
  expect(changes).toEqual([]);
  await prepared.commit();
  expect([validity("10.1.0.0/16", 1), validity("10.2.0.0/16", 2)]).toEqual(["not-found", "valid"]);
  await reload({});
  expect(changes).toEqual([["10.1.0.0/16", "10.2.0.0/16"], ["10.2.0.0/16"]]);
});

test("offline, each cache is asked once, and one that is down is a warning", async () => {
  const cache = await playing(response(1, [prefixPdu(1, 1)]));
  const config = configOf({ rpki: { rtr: [cache.address, `127.0.0.1:${await freePort()}`] } });
  const { view, warnings } = await loadRpkiOffline(config, Date.now(), { askCaches: true });
  expect(view.count(cache.address).vrps).toBe(1);
  expect(warnings).toEqual([expect.stringContaining("ECONNREFUSED")]);
});

describe("real exports", () =>
  needing(["data"], () => {
    test.each([
      ["sample-routinator.json", "2026-01-01", { vrps: 1, aspas: 1 }],
      ["sample-rpki-client.json", "2021-11-18", { vrps: 2, aspas: 0 }],
      ["sample-rpki-client.json", "2026-01-01", { vrps: 0, expired: 2 }],
      ["rpki-client.20230504.json.gz", "2023-05-04T14:52:07Z", { vrps: 424_223, aspas: 6647, expired: 0 }],
    ])("%s loads as at %s", async (name, time, counts) => {
      const path = testData("data/rpki-real/vrp", name);
      const { view } = await loadRpkiOffline(configOf({ rpki: { vrpFiles: [path] } }), Date.parse(time));
      expect(view.count(path)).toMatchObject(counts);
    });
  }));
