import { execFile } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { parsePrefix } from "@sobgp/bgp-wire";
import pino from "pino";
import { describe, expect, onTestFinished, test } from "vitest";
import { VrpFeeds } from "../../packages/speaker/src/rpki/feed/vrp-feeds.ts";
import { scratchFolder } from "../support/cli.ts";
import { findProgram, needing } from "../support/needs.ts";
import { daemon, freePort, pdu, playing, prefixPdu, response } from "./caches.ts";
import { configOf, startService } from "./service.ts";

const block = (prefix, ...originators) => ({
  prefix: parsePrefix(prefix),
  originators: originators.map(([asn, maxLength]) => ({ asn, policy: maxLength && { maxLength } })),
});

/** Serves the blocks, and with `rtr` what that cache says too. */
async function serving(blocks, { rtr, limits } = {}) {
  const port = await freePort();
  const rtrServer = `127.0.0.1:${port}`;
  const settings = {
    sobgp: { trustAnchors: ["anchor.pem"], rtrServer },
    rpki: rtr && { rtr, rtrServer },
    limits,
  };
  const { service } = await startService(settings);
  const feeds = new VrpFeeds(() => blocks, service, pino({ level: "silent" }));
  onTestFinished(() => feeds.close());
  await (await feeds.prepare(configOf(settings))).commit();
  return { port, feeds, settings };
}

function router(port) {
  const socket = connect(port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => socket.destroy());
  let received = "";
  socket.on("data", (bytes) => {
    received += bytes.toString("hex");
  });
  return {
    closed: once(socket, "close").catch(() => {}),
    /** Sends the query, and resolves to what has arrived once that matches. */
    async ask(query, until) {
      socket.write(query, "hex");
      await expect.poll(() => received).toMatch(until);
      const answer = received;
      received = "";
      return answer;
    },
  };
}

const END_OF_DATA = /0107....00000018.{32}$/;

describe("with BIRD as the client", () =>
  needing(["bird", "birdc"], () => {
    test("it holds the authorisations as VRPs, and follows their changes", async () => {
      const blocks = [
        block("10.1.0.0/16", [1, 20], [2]),
        block("10.2.0.0/16", [3, 8]),
        block("2001:db8::/32", [4200000000, 48]),
      ];
      const { port, feeds } = await serving(blocks);
      const folder = scratchFolder();
      const [file, control] = [join(folder, "bird.conf"), join(folder, "bird.ctl")];
      writeFileSync(
        file,
        `router id 192.0.2.2; roa4 table r4; roa6 table r6;
         protocol rpki { roa4 { table r4; }; roa6 { table r6; }; remote 127.0.0.1 port ${port}; }`,
      );
      daemon("bird", ["-f", "-c", file, "-s", control]);
      const held = async () => {
        const query = ["-s", control, "show route table r4 table r6"];
        const { stdout } = await promisify(execFile)(findProgram("birdc"), query);
        return stdout.match(/^\S+ AS\d+/gm)?.sort();
      };
      const lasting = ["10.1.0.0/16-20 AS1", "10.1.0.0/16-32 AS2", "10.2.0.0/16-16 AS0"];
      await expect.poll(held).toEqual([...lasting, "2001:db8::/32-48 AS4200000000"]);
      blocks[2] = block("10.3.0.0/16", [5, 16]);
      feeds.changed("sobgp");
      await expect.poll(held).toEqual([...lasting, "10.3.0.0/16-16 AS5"]);
    });
  }));

test("a Serial Query gets only the changes, announcements first; an unknown serial or session a reset", async () => {
  const blocks = [block("10.1.0.0/16", [1, 16]), block("10.2.0.0/16", [1, 16])];
  const { port, feeds } = await serving(blocks);
  const client = router(port);
  const session = Number.parseInt((await client.ask(pdu(1, 2, 0), END_OF_DATA)).slice(4, 8), 16);
  blocks[0] = block("10.3.0.0/16", [1, 16]);
  feeds.changed("sobgp");
  await client.ask("", pdu(1, 0, session, 1));
  expect(await client.ask(pdu(1, 1, session, 0), END_OF_DATA)).toBe(
    response(1, [prefixPdu(1, 3), prefixPdu(1, 1, false)], { session, serial: 1, timers: [5, 5, 7200] }),
  );
  await client.ask(pdu(1, 1, session, 9), pdu(1, 8, 0));
  await router(port).ask(pdu(1, 1, session ^ 2, 1), pdu(1, 8, 0));
});

test("RPKI data is served beside the authorisations, and not before it has all arrived", async () => {
  const cache = await playing();
  const { port } = await serving([block("10.1.0.0/16", [1, 16])], { rtr: [cache.address] });
  const answer = router(port).ask(pdu(0, 2, 0), /0007....0000000c.{8}$/);
  await expect.poll(() => cache.received).toHaveLength(1);
  cache.send(response(2, [prefixPdu(2, 1), prefixPdu(2, 2)]));
  expect((await answer).slice(16, -24)).toBe(prefixPdu(0, 1) + prefixPdu(0, 2));
});

test.each([
  ["version 2", pdu(2, 2, 0), /^010a0004/],
  ["a change of version", pdu(1, 2, 0) + pdu(0, 2, 0), /010a0008/],
  ["a PDU that only caches send", pdu(1, 8, 0), /^010a0003/],
  ["an impossible length", "01020000ffffffff", /^010a0000/],
])("%s is refused with a report", async (_, query, report) => {
  const client = router((await serving([])).port);
  await client.ask(query, report);
  await client.closed;
});

test("clients over the limit are turned away; a reload keeps the others, and a taken port changes nothing", async () => {
  const { port, feeds, settings } = await serving([], { limits: { rtrClients: 1 } });
  const client = router(port);
  await client.ask(pdu(1, 2, 0), END_OF_DATA);
  await router(port).closed;
  const taken = { ...settings, rpki: { rtrServer: (await playing()).address } };
  await expect(feeds.prepare(configOf(taken))).rejects.toThrow("the port is taken");
  await (await feeds.prepare(configOf(settings))).commit();
  await client.ask(pdu(1, 2, 0), END_OF_DATA);
  await (await feeds.prepare(configOf({}))).commit();
  await client.closed;
});
