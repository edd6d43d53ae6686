// Clients that take too much. Each comes from a loopback address of its own.
import { once } from "node:events";
import { get } from "node:http";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { client, runSpeaker } from "../support/speaker.ts";
import { HTTP, slash24s, urlOf } from "./site.ts";

/** As JSON, several times what the kernel buffers for a socket. */
const ROUTES = 60_000;
const EVERYTHING = `api/v1/routes?limit=${ROUTES}`;

async function start(limits, routes = 0) {
  const speaker = await runSpeaker({ ...HTTP, limits, neighbors: [client(11), client(12)] });
  const url = await urlOf(speaker);
  const [sender, receiver] = await Promise.all([11, 12].map((number) => speaker.join(number)));
  sender.announce(slash24s(routes));
  await expect.poll(() => receiver.routes.size).toBe(routes);

  /** Resolves when the answer has begun, and reads none of it. */
  async function ask(localAddress, path) {
    const request = get(url + path, { localAddress, agent: false });
    onTestFinished(() => void request.destroy());
    const [response] = await once(request, "response");
    return response;
  }
  const statusOf = async (from, path) => (await ask(from, path)).resume().statusCode;
  function dial(localAddress) {
    const socket = connect({ host: "127.0.0.1", port: Number(new URL(url).port), localAddress });
    onTestFinished(() => void socket.destroy());
    return socket.on("error", () => {}).resume();
  }
  return { speaker, url, sender, receiver, ask, statusOf, dial };
}

test("clients that stop reading hold only their own places, while routes flow", async () => {
  const { speaker, sender, receiver, ask, statusOf } = await start(
    { httpSearches: 4, httpIdleSeconds: 600, httpTimePercent: 100 },
    ROUTES,
  );
  const stuck = await Promise.all([1, 2].map(() => ask("127.0.0.66", EVERYTHING)));
  expect(await statusOf("127.0.0.66", "api/v1/routes")).toBe(429);
  expect(await statusOf("127.0.0.66", "metrics")).toBe(200);
  sender.announce("10.0.0.0/8");
  await expect.poll(() => receiver.routes.has("10.0.0.0/8")).toBe(true);

  // Another client reads it all in this time. Without back-pressure the stuck ones would be done too.
  const whole = JSON.parse(Buffer.concat(await (await ask("127.0.0.1", EVERYTHING)).toArray()));
  expect([whole.routes.length, whole.total]).toEqual([ROUTES, ROUTES + 1]);
  expect(await statusOf("127.0.0.66", "api/v1/routes")).toBe(429);

  stuck[0].destroy();
  await expect.poll(() => statusOf("127.0.0.66", "api/v1/routes?prefix=10.0.0.0/8")).toBe(200);
  speaker.child.kill("SIGTERM");
  expect(await speaker.exited).toBe(0);
});

test("a client that never reads, or never finishes asking, is cut off", async () => {
  const { ask, statusOf, dial } = await start(
    { httpSearches: 2, httpIdleSeconds: 2, httpTimePercent: 100 },
    ROUTES,
  );
  const silent = dial("127.0.0.67");
  const dribbler = dial("127.0.0.67");
  dribbler.write("GET / HTTP/1.1\r\nX-Slow: ");
  const drip = setInterval(() => dribbler.write("x"), 100);
  onTestFinished(() => clearInterval(drip));
  const stuck = await ask("127.0.0.66", EVERYTHING);
  await expect.poll(() => statusOf("127.0.0.66", "api/v1/routes?prefix=10.0.0.0/8")).toBe(200);
  await expect(stuck.toArray()).rejects.toThrow("aborted");
  await expect.poll(() => [silent.closed, dribbler.closed]).toEqual([true, true]);
});

test("one address cannot use up the connections or the requests", async () => {
  const { statusOf, dial } = await start({
    httpConnections: 40,
    httpRequestsPerSecond: 1,
    httpIdleSeconds: 600,
  });
  const hoard = Array.from({ length: 45 }, () => dial("127.0.0.66"));
  await expect.poll(() => hoard.filter(({ closed }) => !closed).length).toBe(20);

  const burst = await Promise.all(Array.from({ length: 18 }, () => statusOf("127.0.0.67", "api/v1/status")));
  expect(new Set(burst)).toEqual(new Set([200, 429]));
  expect(await statusOf("127.0.0.67", "healthz")).toBe(200);

  const pipeliner = dial("127.0.0.68");
  pipeliner.write("GET /api/v1/routes HTTP/1.1\r\nHost: x\r\n\r\n".repeat(1000));
  await expect.poll(() => pipeliner.closed).toBe(true);
  expect(await statusOf("127.0.0.1", "api/v1/routes")).toBe(200);
});
