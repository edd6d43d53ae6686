import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { client, runSpeaker } from "../support/speaker.ts";
import { HTTP, servedExchange, urlOf } from "./site.ts";

test("the API answers as the command line does", async () => {
  const { get, json, routes, folder } = await servedExchange();
  expect(await get("healthz")).toEqual({ status: "ok" });
  const status = await get("api/v1/status");
  expect(status).toMatchObject({
    asn: 64500,
    neighbors: { established: 3 },
    routes: { accepted: 3, rejected: 3 },
  });
  expect(JSON.stringify(status)).not.toContain(folder);
  expect((await get("api/v1/neighbors?neighbor=AS64513")).neighbors).toMatchObject([
    { address: "127.0.0.13", state: "Established", reasons: { "sobgp-origin": 1 } },
  ]);

  const all = await routes();
  expect(await get("api/v1/routes")).toEqual({ total: 6, routes: all });
  expect(await get("api/v1/routes?offset=2&limit=3&verdict=")).toEqual({ total: 6, routes: all.slice(2, 5) });
  expect(await get("api/v1/routes?as=1")).toEqual({ total: 0, routes: [] });
  expect((await get("api/v1/routes?reason=sobgp-leak")).routes).toMatchObject([{ asPath: [64512, 64501] }]);
  expect([await get("api/v1/explain?prefix=10.1.0.1&to=64513")]).toEqual(
    await json("explain 10.1.0.1 --neighbor 64513"),
  );
  expect((await get("api/v1/reasons")).reasons["sobgp-leak"].tag).toBe(105);

  const { certificates } = await get("api/v1/certificates?as=64501&kind=as-policycert&detail=true");
  expect(certificates).toMatchObject([
    {
      status: "valid",
      fields: { transit: [64511] },
      chain: [{ subject: 64501 }, { subject: 64496, anchor: true }],
    },
  ]);
});

test("the graph has the links that either end lists", async () => {
  const { get, write, world, run } = await servedExchange();
  write("claim.pem", [world.entitycert(64496, 64502), world.asPolicy(64502, { transit: [64501] })]);
  await run("cert add claim.pem");
  const links = [
    { from: 64501, to: 64511, fromLists: "transit", toLists: "non-transit", twoWay: true },
    { from: 64501, to: 64512, fromLists: "non-transit", toLists: "non-transit", twoWay: true },
    { from: 64501, to: 64502, toLists: "transit", twoWay: false },
  ];
  expect((await get("api/v1/graph?as=AS64501")).links).toEqual(links);
  expect(await get("api/v1/graph?as=64501&offset=1&limit=1")).toMatchObject({ total: 3, links: [links[1]] });
  expect(await get("api/v1/graph?as=1")).toEqual({ asn: 1, total: 0, links: [] });
});

test("a wrong request is told what is wrong, and none changes anything", async () => {
  const speaker = await runSpeaker({ ...HTTP, neighbors: [client(11, { description: "a\u009b2J\u202eb" })] });
  const url = await urlOf(speaker);
  for (const [path, status, error] of [
    ["api/v1/routes?verdit=valid", 400, 'did you mean "verdict"'],
    ["api/v1/routes?prefix=10.0.0.1/8", 400, "10.0.0.0/8"],
    ["api/v1/routes?limit=-1", 400, "limit"],
    ["api/v1/routes?as=1&as=2", 400, "twice"],
    ["api/v1/routes?neighbor=64999", 400, "not the address or AS of a neighbo"],
    ["api/v1/explain", 400, "prefix: is required"],
    ["api/v1/reload", 404, "nothing"],
    ["..%2fcli.js", 404, "nothing"],
    ["birdwatcher/routes/protocol/nobody", 404, "no neighbo"],
  ]) {
    const response = await fetch(url + path);
    expect([response.status, (await response.json()).error], path).toEqual([
      status,
      expect.stringContaining(error),
    ]);
  }
  for (const method of ["POST", "PUT", "PATCH", "DELETE"]) {
    const { status, headers } = await fetch(`${url}api/v1/neighbors`, { method, body: "{}" });
    expect([status, headers.get("allow")]).toEqual([405, "GET, HEAD"]);
  }
  for (const path of ["", "api/v1/routes", "nothing"]) {
    const { headers } = await fetch(url + path, { method: "HEAD" });
    expect(headers.get("content-security-policy")).toContain("default-src 'none'");
    expect(headers.get("x-content-type-options")).toBe("nosniff");
  }
  expect(await (await fetch(`${url}api/v1/neighbors`)).text()).toContain("a\\u009b2J\\u202eb");
});

test("a reload starts, keeps, moves and stops the server", async () => {
  const speaker = await runSpeaker({});
  const reload = (settings) => {
    speaker.configure(settings);
    return speaker.command("reload");
  };
  const health = (url) =>
    fetch(`${url}healthz`).then(
      ({ status }) => status,
      () => "refused",
    );
  await reload(HTTP);
  const url = await urlOf(speaker);
  expect(await health(url)).toBe(200);

  const { port } = new URL(url);
  const refusal = async (listen) => (await reload({ http: { listen } })).stderr;
  expect(await refusal(`127.0.0.1:${speaker.port}`)).toContain("the port is taken");
  expect(await health(url)).toBe(200);

  // On its own port the old socket steps aside first, and must come back if the move fails.
  const squatter = createServer().listen(Number(port), "127.0.0.3");
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  expect(await refusal(`127.0.0.3:${port}`)).toContain("the port is taken");
  expect(await health(url)).toBe(200);

  await reload({ http: { listen: `127.0.0.2:${port}` } });
  const moved = `http://127.0.0.2:${port}/`;
  expect([await health(url), await health(moved)]).toEqual(["refused", 200]);
  await reload({});
  expect(await health(moved)).toBe("refused");
});

test("it is not healthy while routes are held back for an RPKI cache", async () => {
  const silent = createServer((socket) => socket.resume().on("error", () => {})).listen(0, "127.0.0.1");
  onTestFinished(() => void silent.close());
  await once(silent, "listening");
  const speaker = await runSpeaker({
    ...HTTP,
    rpki: { rtr: `127.0.0.1:${silent.address().port}`, startupWait: 600 },
  });
  const url = await urlOf(speaker);
  expect((await fetch(`${url}healthz`)).status).toBe(503);
  expect(await (await fetch(`${url}metrics`)).text()).toContain("\nsobgp_ready 0\n");
});
