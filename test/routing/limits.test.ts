import { expect, test } from "vitest";
import { eventually } from "../support/member.ts";
import { client, runSpeaker } from "../support/speaker.ts";
import { expectPrefixes, flush, reload } from "./exchange.ts";

const OUT_OF_RESOURCES = "6/8";
const prefixes = (count) => Array.from({ length: count }, (_, n) => `10.${n}.0.0/16`);

test.for([
  ["routesPerNeighbor", 20, 40],
  ["attributeBytesPerNeighbor", "1KB", "1MB"],
])("past limits.%s only the sender is cut off, until a reload makes room", async ([name, low, high]) => {
  const neighbors = [client(11), client(12), client(13)];
  const speaker = await runSpeaker({ neighbors, limits: { [name]: low } });
  const [greedy, honest, watcher] = await Promise.all([11, 12, 13].map((number) => speaker.join(number)));
  const flood = (member, route = {}) => {
    for (const [med, prefix] of prefixes(30).entries()) {
      member.announce(prefix, { med, largeCommunities: ["1:1:1", "2:2:2"], ...route });
    }
  };
  honest.announce("172.16.0.0/16");
  // Refused routes take memory too.
  flood(greedy, { path: [64999] });
  expect(await greedy.closed()).toBe(OUT_OF_RESOURCES);
  await eventually(() => speaker.logged(`over limits.${name}`).length, "the reason");
  await expect(speaker.join(11)).rejects.toThrow("closed");
  await flush(honest, watcher);
  expect(watcher.prefixes()).toEqual(["172.16.0.0/16"]);

  await reload(speaker, { neighbors, limits: { [name]: high } });
  const returned = await speaker.join(11);
  flood(returned);
  await expectPrefixes(watcher, [...prefixes(30), "172.16.0.0/16"]);

  await reload(speaker, { neighbors, limits: { [name]: low } });
  expect(await returned.closed()).toBe(OUT_OF_RESOURCES);
  await expectPrefixes(watcher, ["172.16.0.0/16"]);
});

test("paths past limits.pathsPerPrefix are left out, and asked for again when it is raised", async () => {
  const neighbors = [client(11, { addPath: "receive" }), client(12, { addPath: "send" })];
  const speaker = await runSpeaker({ neighbors, limits: { pathsPerPrefix: 2 } });
  const options = { capabilities: { families: [4], addPath: { send: [4], receive: [4] } } };
  const [source, watcher] = await Promise.all([11, 12].map((number) => speaker.join(number, options)));
  const announce = async () => {
    for (const pathId of [1, 2, 3]) source.announce("10.1.0.0/16", { pathId, med: pathId });
    await flush(source, watcher);
    return [...watcher.routes.values()].map(({ attributes }) => attributes.med).sort();
  };
  expect(await announce()).toEqual([1, 2]);
  await reload(speaker);
  expect([await announce(), source.refreshes()]).toEqual([[1, 2], []]);
  await reload(speaker, { neighbors, limits: { pathsPerPrefix: 3 } });
  await expect.poll(() => source.refreshes()).toEqual([{ family: 4, kind: "request" }]);
  expect(await announce()).toEqual([1, 2, 3]);
});
