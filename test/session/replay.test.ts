import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ByteWriter } from "@sobgp/bgp-wire";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder, sobgp, sobgpPath } from "../support/cli.ts";
import { eventually, Member } from "../support/member.ts";
import { needing, testData } from "../support/needs.ts";

const SERVER = { asn: 64500 };
const target = ({ port }) => [
  "--neighbor",
  `127.0.0.1:${port}`,
  "--neighbor-asn",
  "64500",
  "--asn",
  "AS64511",
];

/** A BGP4MP_MESSAGE_AS4 record of an UPDATE from 192.0.2.HOST. */
function record(host, update) {
  const body = Buffer.from(update.replaceAll(" ", ""), "hex");
  const writer = new ByteWriter()
    .u32(0)
    .u16(16)
    .u16(4)
    .u32(39 + body.length);
  writer
    .u32(65001)
    .u32(65000)
    .u16(0)
    .u16(1)
    .u32(0xc0000200 + host)
    .u32(0xc00002fe);
  return writer
    .bytes(Buffer.alloc(16, 0xff))
    .u16(19 + body.length)
    .u8(2)
    .bytes(body)
    .finish();
}

function smallFile() {
  const file = join(scratchFolder(), "updates.mrt");
  const originAndPath = "40010100 4002060201 0000fde9";
  const records = [
    record(1, `0000 0022 ${originAndPath} 400304c0000201 80040400000007 40050400000064 100a01 100a02`),
    record(2, `0000 0014 ${originAndPath} 400304c0000202 100a03`),
    record(1, "0003 100a02 0000"),
    record(1, `0000 002a ${originAndPath} 800e1a 000201 10 20010db8${"00".repeat(11)}01 00 2020010db8`),
  ];
  writeFileSync(file, Buffer.concat(records));
  return file;
}

test("a replay is one eBGP member, and stays connected until it is interrupted", async () => {
  const listener = await Member.listen(SERVER);
  const args = ["replay", smallFile(), ...target(listener), "--next-hop6", "2001:db8::11"];
  const child = spawn(process.execPath, [sobgpPath, ...args], { stdio: "ignore" });
  onTestFinished(() => void child.kill("SIGKILL"));
  const exited = once(child, "exit");
  const server = await (await listener.next()).establish();
  await expect.poll(() => server.endOfRib).toEqual([4, 6]);
  expect(Object.fromEntries(server.routes)).toMatchObject({
    "10.1.0.0/16": {
      path: "64511 65001",
      nextHop: "127.0.0.1",
      attributes: { med: 7, localPref: undefined },
    },
    "10.3.0.0/16": { nextHop: "127.0.0.1" },
    "2001:db8::/32": { nextHop: "2001:db8::11" },
  });
  expect([server.routes.size, server.faults, server.isClosed]).toEqual([3, [], false]);
  child.kill("SIGINT");
  expect([await server.closed(), (await exited)[0]]).toEqual(["6/2", 0]);
});

test("--peer picks one of the file's peers, and what is skipped is reported", async () => {
  const listener = await Member.listen(SERVER);
  const running = sobgp([
    "replay",
    smallFile(),
    ...target(listener),
    "--peer",
    "192.0.2.1",
    "--exit",
    "--json",
  ]);
  const server = await (await listener.next()).establish();
  const { status, stdout, stderr } = await running;
  expect([status, await server.closed(), server.prefixes()]).toEqual([0, "6/2", ["10.1.0.0/16"]]);
  expect(JSON.parse(stdout)).toMatchObject({ announced: 2, withdrawn: 1, skipped: 1 });
  expect(stderr).toContain("IPv6 needs --next-hop6");
});

test("losing the session is a fault", async () => {
  const listener = await Member.listen(SERVER);
  const running = sobgp(["replay", smallFile(), ...target(listener)]);
  const server = await (await listener.next()).establish();
  await eventually(() => server.updateCount);
  server.sendMessage(3, [6, 1]);
  expect(await running).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("the session ended: received Cease: Maximum Number of Prefixes Reached"),
  });
});

test("a wrong option or file is named before anything is tried", async () => {
  const run = (...args) =>
    sobgp(["replay", "-", ...target({ port: 179 }), ...args], { input: "10.0.0.0/8 64511" });
  const [address, text] = await Promise.all([run("--local-address", "::1"), run()]);
  expect(address).toMatchObject({ status: 2, stderr: expect.stringMatching(/^sobgp: --local-address: /) });
  expect(text).toMatchObject({ status: 2, stderr: "sobgp: standard input: is not an MRT file\n" });
});

needing(["data", "bgpdump"], () => {
  test("real updates leave the table that bgpdump's reading of them does", async () => {
    const file = testData("data/mrt/routeviews/updates.20260222.1530.slice.gz");
    const listener = await Member.listen(SERVER);
    const running = sobgp(["replay", file, ...target(listener), "--exit"]);
    const server = await (await listener.next()).establish();
    expect([(await running).status, await server.closed()]).toEqual([0, "6/2"]);

    const expected = new Map();
    const dump = execFileSync("bgpdump", ["-m", file], { maxBuffer: 1 << 28, stdio: "pipe" }).toString();
    for (const [, , kind, , , prefix, path] of dump.split("\n").map((line) => line.split("|"))) {
      if (kind === "W") expected.delete(prefix);
      else if (kind === "A") expected.set(prefix, `64511 ${path}`);
    }
    expect(expected.size).toBeGreaterThan(5000);
    expect(new Map([...server.routes].map(([prefix, { path }]) => [prefix, path]))).toEqual(expected);
  });
});
