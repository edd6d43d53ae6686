import { Cease, encodeMessage, MessageType, shutdownMessageOf } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import { eventually } from "../support/member.ts";
import { startPeers } from "./peers.ts";

/** 4,023 octets that withdraw one prefix a thousand times. */
const FILLER = encodeMessage(MessageType.Update, (writer) => {
  writer.u16(4000);
  for (let count = 0; count < 1000; count++) writer.u32(0x180a0000);
  writer.u16(0);
});

const numbered = (number, length = 4) =>
  encodeMessage(MessageType.Update, (writer) => writer.u32(number).bytes(new Uint8Array(length - 4)));

const numbersOf = (bodies) => bodies.map((body) => Buffer.from(body).readUInt32BE());

/** Sends until the kernel's buffers and ours are full. Returns how many messages that took. */
function fill(session) {
  let count = 0;
  for (; session.writable; count++) session.send([FILLER]);
  return count;
}

const keepalivesOf = (member) => member.received(MessageType.Keepalive).length;

test("a flood of every size of message arrives whole and in order, through pauses", async () => {
  const handler = (session, record) => ({
    update(body) {
      if (record.updates.push(body.slice(0, 4)) % 97 !== 0) return;
      session.pauseInput();
      setImmediate(() => session.resumeInput());
    },
  });
  const [member, record] = await (await startPeers({ handler })).join();
  const numbers = Array.from({ length: 3000 }, (_, n) => n);
  member.socket.end(Buffer.concat(numbers.map((n) => numbered(n, n % 50 === 0 ? 65516 : 4 + n))));
  await eventually(() => record.reason);
  expect(numbersOf(record.updates)).toEqual(numbers);
});

test("pauses nest, and TCP holds back what we are not reading", async () => {
  const speaker = await startPeers();
  const [member, { session, updates }] = await speaker.join({ holdTime: 0 });
  session.pauseInput();
  session.pauseInput();
  member.send(Buffer.concat(Array(5000).fill(FILLER)));
  await eventually(() => speaker.peer.status().session.bytesReceived > 32_000);
  session.resumeInput();
  await (await speaker.dial({ address: "127.0.0.2" })).closed();
  expect(updates).toEqual([]);
  expect(speaker.peer.status().session.bytesReceived).toBeLessThan(70_000);
  session.resumeInput();
  await expect.poll(() => updates.length).toBe(5000);
});

test("output stops at the high-water mark, and goes on once the neighbour reads", async () => {
  const speaker = await startPeers();
  const [member, record] = await speaker.join();
  member.stopReading();
  const count = fill(record.session);
  expect(speaker.peer.status().session.bytesQueued).toBeLessThan(300_000);
  member.resumeReading();
  await expect.poll(() => member.updateCount).toBe(count);
  expect([record.drains, record.session.writable]).toEqual([1, true]);
});

test("Cease reaches a neighbour that is behind with reading and still sending", async () => {
  const speaker = await startPeers();
  const [member, { session }] = await speaker.join();
  member.stopReading();
  for (let count = 0; count < 100; count++) session.send([FILLER]);
  session.pauseInput();
  member.send(Buffer.concat(Array(500).fill(FILLER)));
  await eventually(() => speaker.peer.status().session.bytesReceived > 32_000);
  const closing = speaker.peers.close("maintenance");
  member.resumeReading();
  await closing;
  await member.closed();
  expect(member.notification).toMatchObject(Cease.Shutdown);
  expect([member.updateCount, shutdownMessageOf(member.notification)]).toEqual([100, "maintenance"]);
});

// These wait for real timers, so each covers several cases at once.
describe("at hold time 3", () => {
  const neighbors = [1, 2, 3, 4, 5, 6].map((n) => ({
    address: `127.0.0.${n}`,
    asn: 64511,
    passive: true,
    holdTime: 3,
    sendHoldTime: 4,
  }));

  test("each timer fires for the neighbour that earns it, and for no other", async () => {
    const speaker = await startPeers({ neighbors });
    const mute = await speaker.dial({ address: "127.0.0.1" });
    mute.sendOpen();
    const [silent] = await speaker.join({ address: "127.0.0.2", keepalives: false });
    const [timeless, timelessRecord] = await speaker.join({ address: "127.0.0.3", holdTime: 0 });
    const [paused, pausedRecord] = await speaker.join({ address: "127.0.0.4", keepalives: false });
    pausedRecord.session.pauseInput();
    const [trickler] = await speaker.join({ address: "127.0.0.5", keepalives: false });
    let offset = 0;
    const trickle = setInterval(() => trickler.send(FILLER.subarray(offset, ++offset)), 50);
    trickler.socket.on("close", () => clearInterval(trickle));
    const [deaf, deafRecord] = await speaker.join({ address: "127.0.0.6" });
    deaf.stopReading();
    fill(deafRecord.session);

    for (const member of [mute, silent, trickler]) expect(await member.closed()).toBe("4/0");
    await expect.poll(() => deafRecord.reason?.text).toContain("Send Hold Timer Expired");
    expect([timelessRecord.reason, pausedRecord.reason]).toEqual([undefined, undefined]);
    expect(keepalivesOf(timeless)).toBe(1);
    expect(keepalivesOf(paused)).toBeGreaterThan(2);
  });

  test("the hold timer does not fire over input that came while we were stalled", async () => {
    const speaker = await startPeers({ neighbors });
    const [member, record] = await speaker.join({ keepalives: false });
    member.sendMessage(MessageType.Keepalive);
    // Blocked in the check phase, the loop comes to its timers before it next polls the socket.
    await new Promise((resolve) => {
      setImmediate(() => {
        member.sendMessage(MessageType.Keepalive);
        resolve(Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3100));
      });
    });
    await eventually(() => keepalivesOf(member) > 1 || member.isClosed);
    expect(record.reason).toBeUndefined();
  });
});
