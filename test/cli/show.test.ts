import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { comparePrefixes, parsePrefix } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { sobgpPath } from "../support/cli.ts";
import { eventually, Member } from "../support/member.ts";
import { needing } from "../support/needs.ts";
import { announceSample, startExchange } from "./exchange.ts";

test("show lists the neighbors, routes and certificates", async () => {
  const exchange = await startExchange();
  const { run, json, members } = exchange;
  await announceSample(exchange);
  await eventually(() => members[2].routes.size === 2);

  expect(await json("show neighbors")).toMatchObject([
    {
      asn: 64511,
      state: "Established",
      routes: { accepted: 2, rejected: 1 },
      reasons: { "sobgp-max-length": 1 },
    },
    { asn: 64512, ipv4: { rejected: 1 }, ipv6: { accepted: 1 } },
    { asn: 64513, routes: { accepted: 0, rejected: 1, sent: 2 } },
  ]);
  expect((await run("show neighbors AS64512")).stdout).toMatch(
    /127.0.0.12, AS64512: Established[\s\S]*1 sobgp-leak/,
  );
  expect((await run("show status")).stdout).toContain("3 routes accepted and 3 rejected");
  expect((await run("show routes --reason sobgp-origin")).stdout.split("\n")[1]).toBe(
    "10.1.0.0/16\t127.0.0.13\trejected\tinvalid\t-\tsobgp-origin\t127.0.0.13\t64513",
  );
  expect(await json("show certs --status pending")).toMatchObject([
    { signer: 64513, code: "unknown-signer" },
  ]);
  expect(await json("show certs --as 64501 --kind as-policycert --detail")).toMatchObject([
    { fields: { transit: [64511] }, chain: [{ subject: 64501 }, { subject: 64496, anchor: true }] },
  ]);
  expect(await run("show routes 10.1.0.1/16")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("10.1.0.0/16?"),
  });
  expect(await run("show routes --neighbor AS7")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("AS7"),
  });
});

test("each filter picks the routes that it names", async () => {
  const exchange = await startExchange();
  await announceSample(exchange);
  const cases = [
    [{ prefix: "10.1.0.0/16", best: true }, ["10.1.0.0/16 64511"]],
    [{ prefix: "10.1.7.9" }, ["10.1.7.0/24 64511"]],
    [{ prefix: "10.1.7.9", verdict: "accepted" }, ["10.1.0.0/16 64511"]],
    [
      { prefix: "10.1.7.0/24", match: "covering", neighbor: "64511" },
      ["10.1.0.0/16 64511", "10.1.7.0/24 64511"],
    ],
    [{ prefix: "10.1.4.0/22", match: "inside" }, ["10.1.7.0/24 64511"]],
    [{ prefix: "10.1.4.0/22" }, []],
    [{ as: "AS64503" }, ["2001:db8::/32 64512"]],
    [{ origin: 64503 }, []],
    [{ origin: 64513 }, ["10.1.0.0/16 64513"]],
    [{ family: "ipv6", neighbor: "127.0.0.12" }, ["2001:db8::/32 64512"]],
    [{ verdict: "unverified", best: false }, ["2001:db8::/32 64512"]],
    [{ to: "64513" }, ["10.1.0.0/16 64511", "2001:db8::/32 64512"]],
  ];
  for (const [filter, expected] of cases) {
    const found = await exchange.routes(filter);
    expect(
      found.map((route) => `${route.prefix} ${route.neighborAs}`),
      JSON.stringify(filter),
    ).toEqual(expected);
  }
});

test("pages of a large table fit together in order, and a closed pipe is no fault", async () => {
  const exchange = await startExchange();
  const prefixes = Array.from(
    { length: 6000 },
    (_each, n) => `${20 + (n % 2) * 180}.${(n * 37) % 251}.${n >> 7}.${(n & 127) * 2}/31`,
  );
  exchange.members[0].announce(prefixes);
  exchange.members[1].announce(prefixes.slice(0, 1000));
  await exchange.holding(7000);

  const all = await exchange.routes({});
  const sorted = [...prefixes, ...prefixes.slice(0, 1000)].sort((a, b) =>
    comparePrefixes(parsePrefix(a), parsePrefix(b)),
  );
  expect(all.map((route) => route.prefix)).toEqual(sorted);
  for (const offset of [0, 1, 2, 3, 3499, 6990, 7000]) {
    expect(await exchange.routes({ offset, limit: 301 })).toEqual(all.slice(offset, offset + 301));
  }

  const child = spawn(process.execPath, [sobgpPath, "show", "routes", "--json"], { cwd: exchange.folder });
  child.stdout.once("data", () => child.stdout.destroy());
  const [[status], stderr] = await Promise.all([once(child, "exit"), child.stderr.toArray()]);
  expect([status, stderr.join("")]).toEqual([0, ""]);
});

test("a neighbor is shut down, enabled, refreshed and reset by command", async () => {
  const exchange = await startExchange();
  const { run, members, port, config } = exchange;
  await run(["neighbor", "shutdown", "AS64511", "back at 14:00"]);
  expect(await members[0].closed()).toBe("6/2");
  expect(Buffer.from(members[0].notification.data).toString()).toContain("back at 14:00");
  await expect(Member.join(port, config.neighbors[0])).rejects.toThrow();
  expect((await run("neighbor enable 127.0.0.11")).stdout).toBe("127.0.0.11: enabled\n");
  await Member.join(port, config.neighbors[0]);

  await run("neighbor refresh 64512");
  await eventually(() => members[1].refreshes().length === 2);
  await run("neighbor reset 64512");
  expect(await members[1].closed()).toBe("6/4");

  const message = Buffer.from("\x1b[2J<b>bye");
  members[2].sendMessage(3, [6, 2, message.length, ...message]);
  await members[2].closed();
  const { stdout } = await run("show neighbors");
  expect(stdout).toContain("[2J<b>bye");
  expect(stdout).not.toContain("\x1b");
});

test("reload applies a good file, and refuses a bad one or another one", async () => {
  const { run, json, write, config, members } = await startExchange();
  write("other.yaml", config);
  expect(await run("reload -c other.yaml")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("started with"),
  });
  write("sobgp.yaml", { ...config, neighbours: [] });
  expect(await run("reload")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/yaml:\d+: .*"neighbors"\?\n.*still runs/),
  });
  expect(await json("show neighbors")).toHaveLength(3);
  write("sobgp.yaml", { ...config, neighbors: config.neighbors.slice(1) });
  expect(await json("reload")).toMatchObject([{ added: [], removed: ["127.0.0.11"], reset: [] }]);
  expect(await members[0].closed()).toBe("6/3");
  expect(members[1].isClosed).toBe(false);
});

needing(["bgpdump"], () => {
  test("bgpdump reads the dump", async () => {
    const exchange = await startExchange();
    await announceSample(exchange);
    expect(await exchange.json("dump rib.mrt.gz")).toMatchObject([{ routes: 3 }]);
    const lines = execFileSync("bgpdump", ["-m", join(exchange.folder, "rib.mrt.gz")], {
      encoding: "utf8",
      stdio: "pipe",
    });
    expect(
      lines
        .trim()
        .split("\n")
        .map((line) => line.split("|").slice(3, 9).join(" ")),
    ).toEqual([
      "127.0.0.11 64511 10.1.0.0/16 64511 64501 IGP 127.0.0.11",
      "127.0.0.11 64511 2001:db8::/32 64511 64502 IGP 2001:db8::fbff",
      "127.0.0.12 64512 2001:db8::/32 64512 64503 64502 IGP 2001:db8::fc00",
    ]);
    const { stdout: input } = await exchange.run("dump --all -", { encoding: "buffer" });
    expect((await exchange.json("verify -", { input })).filter((route) => !route.accepted)).toHaveLength(3);
  });
});
