import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { certificatesMethod } from "../../packages/speaker/src/control/methods.ts";
import { eventually } from "../support/member.ts";
import { announceSample, makeSite, startExchange } from "./exchange.ts";

const keyOf = (route) => `${route.prefix} ${route.neighbor}`;

/** Asks what-if, makes the change, and holds the one to the other. Returns the summary. */
async function expectForecast(exchange, question, change) {
  const { json, control, routes } = exchange;
  const snapshot = () => Promise.all([routes(), control.ask(certificatesMethod, {})]);
  const before = await snapshot();
  const forecast = await json(`what-if ${question}`);
  const { summary } = forecast.pop();
  expect(await snapshot()).toEqual(before);

  await change();
  const outlook = (route) => [keyOf(route), route.accepted, route.accepted ? route.reasons : "refused"];
  const foreseen = new Map(forecast.map(({ route, after }) => [keyOf(route), after]));
  const staying = before[0].filter(
    (route) => !summary.dropped.some(({ neighbor }) => neighbor === route.neighbor),
  );
  const expected = staying.map((route) => outlook({ ...route, ...foreseen.get(keyOf(route)) })).sort();
  expect((await routes()).map(outlook).sort()).toEqual(expected);
  return summary;
}

test("what-if foresees what new certificates do", async () => {
  const exchange = await startExchange();
  const { world, own, write, run, members } = exchange;
  await announceSample(exchange);
  write("move.pem", [
    world.asPolicy(64501, { transit: [64512] }),
    world.prefixPolicy(64501, own, { secondHopCheck: true }),
  ]);
  expect(await run("what-if move.pem --strict")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /ASPolicycert 2 of AS64501 would be valid[\s\S]*1 route would be newly refused/,
    ),
  });
  const summary = await expectForecast(exchange, "move.pem", () => run("cert add move.pem"));
  expect(summary.refused).toEqual({
    routes: 1,
    byReason: { "sobgp-second-hop": 1 },
    byNeighbor: { "127.0.0.11": 1 },
  });
  expect(summary.accepted).toEqual({
    routes: 1,
    byReason: { "sobgp-leak": 1 },
    byNeighbor: { "127.0.0.12": 1 },
  });
  await eventually(() => members[2].routes.get("10.1.0.0/16")?.path === "64512 64501");
});

test("what-if foresees what a new configuration does", async () => {
  const exchange = await startExchange();
  const { config, write, run } = exchange;
  await announceSample(exchange);
  write("vrps.json", { roas: [{ prefix: "2001:db8::/32", maxLength: 32, asn: 64999 }] });
  const next = {
    ...config,
    sobgp: { ...config.sobgp, invalid: "accept" },
    rpki: { vrpFiles: "vrps.json", invalid: "accept" },
    neighbors: [config.neighbors[0], { ...config.neighbors[1], allowedOrigins: [64501] }],
  };
  write("next.yaml", next);
  const summary = await expectForecast(exchange, "--candidate next.yaml", () => {
    write("sobgp.yaml", next);
    return run("reload");
  });
  expect(summary).toMatchObject({
    refused: { routes: 1, byReason: { "filter-origin-not-allowed": 1 } },
    accepted: { routes: 2 },
    marked: { routes: 1, byReason: { "rpki-invalid": 1 } },
    dropped: [{ neighbor: "127.0.0.13", routes: 1 }],
  });
});

test("suggest reads the live table, and leaves the refused routes out", async () => {
  const exchange = await startExchange();
  await announceSample(exchange);
  const { stdout, stderr } = await exchange.run("suggest AS64501 --format ca");
  expect(stdout.split("\n").filter((line) => line.startsWith("sobgp"))).toEqual([
    "sobgp ca authorize 10.1.0.0/16 --to 64501",
    "sobgp ca policy 10.1.0.0/16 --max-length 16",
    "sobgp ca neighbors --transit 64511",
  ]);
  expect(stderr).toContain("left out 2 routes");
});

test("a lab built from a suggestion accepts the routes that it was drafted from", async () => {
  const { run, json, folder } = makeSite();
  const own = ["10.1.0.0/16 7 1 2 5 5", "10.1.4.0/22 8 1 2 5", "2001:db8::/32 3 5"];
  const others = ["10.1.9.0/24 9 1 2 5 6", "11.0.0.0/8 10 1 3"];
  const input = [...own, ...others].join("\n");
  expect(await json("suggest 5 -", { input })).toMatchObject([
    {
      blocks: [
        { prefix: "10.1.0.0/16", maxLength: 22, otherOrigins: [{ prefix: "10.1.9.0/24", asn: 6 }] },
        { prefix: "2001:db8::/32", maxLength: 32 },
      ],
      neighbors: [
        { asn: 2, guess: "transit" },
        { asn: 3, guess: "non-transit" },
        { asn: 6, guess: "non-transit" },
      ],
    },
  ]);
  const { stdout: draft } = await run("suggest 5 -", { input });
  expect(draft).toMatch(/- 2 # guess: .*bigger AS1/);
  writeFileSync(join(folder, "lab.yaml"), `${draft}  rs: {asn: 64500, router: sobgp}\nregistry: rs\n`);
  expect(await run("lab build lab.yaml --out lab")).toMatchObject({ status: 0 });
  const verdicts = await json("verify -c lab/rs/sobgp.yaml -", { input });
  expect(verdicts.map((route) => route.sobgp)).toEqual(["valid", "valid", "valid", "invalid", "unverified"]);
});
