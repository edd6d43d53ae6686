// The whole speaker, beside members that behave badly. The others must not notice.
import { setImmediate } from "node:timers/promises";
import { Cease, encodeNotification, encodeOpen, MessageType, withShutdownMessage } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { eventually, KEEPALIVE, Member } from "../support/member.ts";
import { client, runSpeaker } from "../support/speaker.ts";

const SMALL_HEAP = { nodeOptions: ["--max-old-space-size=64"] };
const prefixAt = (index) => `${10 + (index >> 16)}.${(index >> 8) & 255}.${index & 255}.0/24`;
const prefixes = (count) => Array.from({ length: count }, (_, index) => prefixAt(index));

/** Each route fills most of a message of its own, so that few are needed to fill the kernel's buffers. */
function announceBulky(member, count, round) {
  const unknown = [{ flags: 0xc0, type: 200, value: new Uint8Array(3500) }];
  for (const [index, prefix] of prefixes(count).entries()) {
    member.announce(prefix, { med: round, communities: [`1:${index}`], unknown });
  }
}

const medsOf = (member) => new Set([...member.routes.values()].map((route) => route.attributes.med));

test("a member that stops reading is owed the present table, not its history, and is dropped in the end", async () => {
  const neighbors = [client(11), client(12), client(13), client(14, { holdTime: 3, sendHoldTime: 4 })];
  const speaker = await runSpeaker({ neighbors }, SMALL_HEAP);
  const [source, reader, sleeper, deaf] = await Promise.all([11, 12, 13, 14].map((n) => speaker.join(n)));
  sleeper.stopReading();
  deaf.stopReading();
  const [count, rounds] = [1000, 12];
  for (let round = 1; round <= rounds; round++) {
    announceBulky(source, count, round);
    await expect.poll(() => [reader.routes.size, medsOf(reader)]).toEqual([count, new Set([round])]);
  }
  await eventually(() => speaker.logged("Send Hold Timer Expired").length);
  expect(speaker.logged("session closed").map((line) => line.neighbor)).toEqual(["127.0.0.14"]);

  sleeper.resumeReading();
  await expect.poll(() => [sleeper.routes.size, medsOf(sleeper)]).toEqual([count, new Set([rounds])]);
  expect(sleeper.updateCount).toBeLessThan((count * rounds) / 2);
});

test("a member may send a byte at a time, and one that is reset in mid-message loses only its routes", async () => {
  const speaker = await runSpeaker({ neighbors: [client(11), client(12), client(13)] }, SMALL_HEAP);
  const [watcher, other] = await Promise.all([speaker.join(12), speaker.join(13)]);
  const slow = await Member.dial(speaker.port, client(11));
  const trickle = async (bytes) => {
    for (const byte of bytes) {
      slow.send(Uint8Array.of(byte));
      await setImmediate();
    }
  };
  await trickle(Buffer.concat([encodeOpen(slow.offer), KEEPALIVE]));
  await eventually(() => slow.negotiated);
  await trickle(slow.announcement("10.1.0.0/16"));
  await trickle(slow.announcement(["10.2.0.0/16", "10.3.0.0/16"]).subarray(0, -3));
  other.announce("10.13.0.0/16");
  await expect.poll(() => watcher.prefixes()).toEqual(["10.1.0.0/16", "10.13.0.0/16"]);

  slow.socket.resetAndDestroy();
  await expect.poll(() => watcher.prefixes()).toEqual(["10.13.0.0/16"]);
  (await speaker.join(11)).announce("10.4.0.0/16");
  await expect.poll(() => watcher.prefixes()).toEqual(["10.13.0.0/16", "10.4.0.0/16"]);
  expect(speaker.logged("session closed")).toHaveLength(1);
});

test("a member at hold time 3 gets its keepalives throughout a flood of routes", async () => {
  const speaker = await runSpeaker({ neighbors: [11, 12, 13].map((n) => client(n)) });
  const sources = await Promise.all(
    [11, 12].map((n) => speaker.join(n, { capabilities: { families: [4] } })),
  );
  const table = prefixes(30_000);
  const floods = sources.map((source) =>
    [1, 2].map((med) => Buffer.concat(table.map((prefix) => source.announcement(prefix, { med })))),
  );
  // It takes no IPv4, so that it is the speaker that has the work, and KEEPALIVEs are all that it hears.
  const brisk = await speaker.join(13, { holdTime: 3, capabilities: { families: [6] } });
  for (const source of sources) source.stopReading();
  for (let round = 0; brisk.received(MessageType.Keepalive).length < 5 && !brisk.isClosed; round++) {
    await Promise.all(
      sources.map(
        ({ socket }, index) => new Promise((resolve) => socket.write(floods[index][round % 2], resolve)),
      ),
    );
    await setImmediate();
  }
  const times = brisk.received(MessageType.Keepalive).map(({ at }) => at);
  expect(Math.max(...times.slice(1).map((at, index) => at - times[index]))).toBeLessThan(3000);
  expect([brisk.isClosed, speaker.logged("session closed")]).toEqual([false, []]);
});

test("a shutdown message is logged as text, and SIGTERM sends Cease", async () => {
  const speaker = await runSpeaker({ neighbors: [client(11), client(12)] });
  const [rude, polite] = await Promise.all([speaker.join(11), speaker.join(12)]);
  const words = '\x1b[2J\u009b31m\n{"level":"fatal"}\u202e';
  rude.send(encodeNotification(withShutdownMessage(Cease.Shutdown, words)));
  const { msg } = await eventually(() => speaker.logged("session closed")[0]);
  expect(msg).toContain(words);
  expect(speaker.lines.join("")).not.toMatch(/[\p{Cc}\p{Cf}]/u);

  speaker.child.kill("SIGTERM");
  expect([await polite.closed(), await speaker.exited]).toEqual(["6/2", 0]);
  expect(speaker.logged("sent Cease: Administrative Shutdown")).toHaveLength(1);
});

test("routes cross between members that negotiated different things", async () => {
  const neighbors = [
    client(11, { extendedNextHop: true, nextHop: "any" }),
    client(12),
    client(13, { extendedNextHop: true }),
  ];
  const speaker = await runSpeaker({ neighbors });
  const modern = { capabilities: { extendedNextHop: true, extendedMessages: true } };
  const bare = { capabilities: { families: undefined, routeRefresh: false, fourOctetAs: undefined } };
  const [source, old, peer] = await Promise.all([
    speaker.join(11, modern),
    speaker.join(12, bare),
    speaker.join(13, modern),
  ]);
  source.announce("10.1.0.0/16", { nextHop: "2001:db8::11" });
  source.announce("10.2.0.0/16", { unknown: [{ flags: 0xc0, type: 200, value: new Uint8Array(5000) }] });
  source.announce(["2001:db8:1::/48", "10.3.0.0/16"], { path: [64511, 4_200_000_000] });
  old.announce("10.4.0.0/16", { path: [64512, 4_200_000_001] });

  await expect.poll(() => peer.routes.size).toBe(5);
  expect(peer.routes.get("10.1.0.0/16").nextHop).toBe("2001:db8::11");
  expect(peer.routes.get("10.4.0.0/16").path).toBe("64512 4200000001");
  await expect.poll(() => old.prefixes()).toEqual(["10.3.0.0/16"]);
  expect([old.routes.get("10.3.0.0/16").path, old.faults]).toEqual(["64511 4200000000", []]);
});
