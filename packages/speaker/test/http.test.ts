import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { jsonListing } from "../src/http/server/endpoint.ts";
import { Lane } from "../src/http/server/lane.ts";

const never = new AbortController().signal;

test("a lane runs one piece at a time, with a turn of the event loop between, and outlives a failure", async () => {
  const lane = new Lane(100);
  const events = [];
  const piece = (name) => async () => {
    events.push(`${name} starts`);
    await setImmediate();
    void setImmediate().then(() => events.push("others"));
    events.push(`${name} ends`);
    throw new Error(name);
  };
  await Promise.allSettled([lane.run(piece("a"), never), lane.run(piece("b"), never)]);
  expect(events.slice(0, 4)).toEqual(["a starts", "a ends", "others", "b starts"]);
});

test("a lane that has spent its share rests, until its client gives up", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const lane = new Lane(25);
  await lane.run(async () => (now += 600_000), never);
  const stop = new AbortController();
  const work = vi.fn(async () => {});
  const waiting = lane.run(work, stop.signal);
  for (let turn = 0; turn < 10; turn++) await setImmediate();
  stop.abort();
  await expect(waiting).rejects.toThrow("abort");
  expect(work).not.toHaveBeenCalled();

  now += 4 * 600_000;
  await lane.run(work, never);
  expect(work).toHaveBeenCalledOnce();
});

test("a listing is the same JSON however it is cut into batches, and holds no control character", async () => {
  const batches = fc.array(fc.array(fc.string({ unit: "binary" }), { maxLength: 3 }));
  const property = fc.asyncProperty(batches, async (items) => {
    let text = "";
    for await (const piece of jsonListing("items", items, () => ({ total: 1 }))) text += piece;
    expect(JSON.parse(text)).toEqual({ items: items.flat(), total: 1 });
    expect(text).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  });
  await fc.assert(property, { seed: 1 });
});
