import fc from "fast-check";
import { expect, test } from "vitest";
import { explainMethod } from "../../packages/speaker/src/control/methods.ts";
import { announceSample, makeSite, startExchange } from "./exchange.ts";

test("explain gives the evidence for each route, and what a member is sent", async () => {
  const exchange = await startExchange();
  await announceSample(exchange);
  const { stdout } = await exchange.run("explain 10.1.200.1 --neighbor AS64513");
  await expect(stdout).toMatchFileSnapshot("explain.txt");

  const [{ routes, receivers }] = await exchange.json("explain 2001:db8::/32 --neighbor 127.0.0.13");
  expect(routes).toMatchObject([{ neighborAs: 64511, best: true }, { lostOn: "path-length" }]);
  expect(receivers[0].deliveries).toMatchObject([
    { withheld: "control-community" },
    { sent: { asPath: [64512, 64503, 64502] } },
  ]);
  expect((await exchange.run("explain 10.1.8.0/24")).stdout).toContain("that covers it is 10.1.0.0/16");
});

test("explain agrees with what the members receive, and with verify", async () => {
  const exchange = await startExchange();
  const { members, control } = exchange;
  const prefixes = [
    "10.1.0.0/16",
    "10.1.16.0/20",
    "10.1.32.0/24",
    "10.2.0.0/16",
    "10.8.0.0/16",
    "10.9.0.0/16",
    "172.16.0.0/12",
  ];
  const tail = fc.array(fc.constantFrom(64501, 64501, 64501, 64502, 64511, 64512), { maxLength: 2 });
  const tails = fc.sample(tail, { seed: 5, numRuns: prefixes.length * members.length });
  const sent = prefixes.flatMap((prefix) =>
    members.map((member) => ({ member, prefix, path: [member.asn, ...tails.pop()] })),
  );
  for (const { member, prefix, path } of sent) member.announce(prefix, { path });
  await exchange.holding(sent.length);
  const offline = await exchange.json("verify -", {
    input: sent.map(({ prefix, path }) => `${prefix} ${path.join(" ")}`).join("\n"),
  });
  expect(new Set(offline.flatMap((route) => route.reasons)).size).toBeGreaterThan(3);

  for (const [index, { member, prefix }] of sent.entries()) {
    const { routes, receivers } = await control.ask(explainMethod, { prefix, neighbor: member.address });
    const own = routes.find((route) => route.neighborAs === member.asn);
    expect(own).toMatchObject(offline[index]);
    expect(own.findings.map((finding) => finding.reason)).toEqual(own.reasons);
    const delivery = receivers[0].deliveries.find((each) => each.sent);
    await expect.poll(() => member.routes.get(prefix)?.path).toBe(delivery?.sent.asPath.join(" "));
  }
});

test("a typed route is explained offline, with the certificate that does not count", async () => {
  const { run, write, config } = makeSite();
  write("sobgp.yaml", { ...config, sobgp: { ...config.sobgp, unverified: "reject" } });
  const { stdout } = await run("explain 10.9.0.0/16 AS64513");
  expect(stdout).toContain("sobgp-unverified: No valid Authcert covers 10.9.0.0/16");
  expect(stdout).toContain("PrefixPolicycert 1 of AS64513 is pending: AS64513 has no valid Entitycert");
});
