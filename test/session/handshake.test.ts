import { Cease, encodeNotification, MessageType, withShutdownMessage } from "@sobgp/bgp-wire";
import { describe, expect, test } from "vitest";
import { eventually, KEEPALIVE, Member } from "../support/member.ts";
import { MEMBER, startPeers } from "./peers.ts";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const MARKER = "ff".repeat(16);

test("a neighbour that connects gets a session, and its messages reach the handler", async () => {
  const speaker = await startPeers();
  const [member, record] = await speaker.join({ capabilities: { families: [4] } });
  member.announce("10.0.0.0/8");
  member.sendMessage(MessageType.RouteRefresh, [0, 2, 0, 1]);
  member.sendMessage(MessageType.RouteRefresh, [0, 1, 0, 1]);
  await expect.poll(() => record.refreshes).toEqual([{ family: 4, kind: "request" }]);
  expect(record.updates).toEqual([member.announcement("10.0.0.0/8").subarray(19)]);
  expect(member.open).toMatchObject({ asn: 64500, holdTime: 90, capabilities: { role: "route-server" } });
  expect(speaker.peer.status()).toMatchObject({
    state: "Established",
    session: { direction: "incoming", localAddress: "127.0.0.1", families: [4], updatesReceived: 1 },
  });
});

test("we connect from localAddress, and again after the session is lost", async () => {
  const listener = await Member.listen(MEMBER);
  const neighbor = { passive: false, port: listener.port, localAddress: "127.0.0.9" };
  const speaker = await startPeers({ neighbor, listen: [] });
  const first = await (await listener.next()).establish();
  expect(first.socket.remoteAddress).toBe("127.0.0.9");
  await eventually(() => speaker.sessions[0]);
  first.socket.destroy();
  await (await listener.next()).establish();
  await expect.poll(() => speaker.peer.status()).toMatchObject({ state: "Established", establishedCount: 2 });
});

test.each([
  ["the wrong AS", {}, { asn: 64999 }, "2/2", "it is AS64999, but is configured as AS64511"],
  ["our identifier on iBGP", { asn: 64500 }, { asn: 64500, routerId: "192.0.2.1" }, "2/3", "same as ours"],
  ["a hold time of 2", {}, { holdTime: 2 }, "2/6", "hold time"],
  [
    "no common family",
    { families: ["ipv6"] },
    { capabilities: { families: [4] } },
    "2/7",
    "no address family",
  ],
  ["the wrong role", {}, { capabilities: { role: "peer" } }, "2/11", "relation: route-server"],
  ["no role where one is demanded", { role: "strict" }, {}, "2/11", "not given"],
])("an OPEN with %s is refused, and the log says why", async (_name, neighbor, options, code, words) => {
  const speaker = await startPeers({ neighbor });
  const member = await speaker.dial(options);
  member.sendOpen();
  expect(await member.closed()).toBe(code);
  expect(speaker.logged(words)).toHaveLength(1);
  expect(speaker.sessions).toEqual([]);
});

test.each([
  ["a second OPEN", (member) => member.sendOpen(), "5/3"],
  ["a bad marker", (member) => member.send(new Uint8Array(19)), "1/1"],
  ["SECURITY without its capability", (member) => member.sendMessage(MessageType.Security), "1/3"],
  ["a long message that we did not offer to take", (member) => member.send(hex(`${MARKER} 1001 02`)), "1/2"],
])("%s ends the session", async (_name, misbehave, code) => {
  const speaker = await startPeers({ neighbor: { extendedMessages: false } });
  const [member, record] = await speaker.join({ capabilities: { security: true, extendedMessages: true } });
  misbehave(member);
  expect(await member.closed()).toBe(code);
  expect(record.reason.graceful).toBe(false);
});

test("an exception in a handler closes that session and no other", async () => {
  const neighbors = [1, 2].map((n) => ({ address: `127.0.0.${n}`, asn: 64510 + n, passive: true }));
  const update = () => {
    throw new RangeError("a bug");
  };
  const speaker = await startPeers({ neighbors, handler: () => ({ update }) });
  const [first] = await speaker.join();
  const [, second] = await speaker.join({ address: "127.0.0.2", asn: 64512 });
  first.announce("10.0.0.0/8");
  expect(await first.closed()).toBe("6/0");
  expect(speaker.logged("internal error")[0].err.message).toBe("a bug");
  expect(second.reason).toBeUndefined();
});

test("a session that is closed while it is being set up still tells its handler", async () => {
  const speaker = await startPeers({ handler: (session) => session.close(Cease.OutOfResources) });
  const [member, record] = await speaker.join();
  expect(await member.closed()).toBe("6/8");
  expect(record.reason.sent).toEqual(Cease.OutOfResources);
});

describe("when both ends connect at once", () => {
  test.each([
    ["the lower identifier", { routerId: "10.0.0.1" }, "outgoing"],
    ["the higher identifier", { routerId: "203.0.113.1" }, "incoming"],
    ["our identifier and the higher AS", { routerId: "192.0.2.1" }, "incoming"],
    ["our identifier and the lower AS", { routerId: "192.0.2.1", asn: 64499 }, "outgoing"],
  ])("a neighbour with %s keeps one session, whichever OPEN is first", async (_name, options, survivor) => {
    for (const order of [
      ["outgoing", "incoming"],
      ["incoming", "outgoing"],
    ]) {
      const listener = await Member.listen({ ...MEMBER, ...options });
      const neighbor = { passive: false, port: listener.port, asn: options.asn ?? MEMBER.asn };
      const speaker = await startPeers({ neighbor });
      const ends = { outgoing: await listener.next(), incoming: await speaker.dial(options) };
      await eventually(() => ends.outgoing.open && ends.incoming.open);
      for (const direction of order) {
        ends[direction].sendOpen();
        await eventually(() => ends[direction].negotiated || ends[direction].isClosed);
      }
      expect(await ends[survivor === "outgoing" ? "incoming" : "outgoing"].closed()).toBe("6/7");
      ends[survivor].send(KEEPALIVE);
      await expect.poll(() => speaker.peer.status().session?.direction).toBe(survivor);
      expect(speaker.sessions).toHaveLength(1);
    }
  });

  test("an established session outlives a second connection", async () => {
    const speaker = await startPeers();
    const [, record] = await speaker.join();
    const second = await speaker.dial();
    second.sendOpen();
    expect(await second.closed()).toBe("6/7");
    expect(record.reason).toBeUndefined();
  });
});

describe("graceful restart", () => {
  const capabilities = { gracefulRestart: { restartTime: 120, families: [4], forwarding: [4] } };

  test("a new connection replaces the session, with no NOTIFICATION", async () => {
    const speaker = await startPeers();
    const [old, record] = await speaker.join({ capabilities });
    const [, next] = await speaker.join({ capabilities });
    expect(await old.closed()).toBeUndefined();
    expect(record.reason.graceful).toBe(true);
    expect(next.session.negotiated.gracefulRestart).toMatchObject(capabilities.gracefulRestart);
  });

  test.each([
    ["applies when the connection is lost", {}, [], true],
    ["does not apply when we turned it off", { gracefulRestart: false }, [], false],
    ["does not apply after a NOTIFICATION", {}, encodeNotification(Cease.Reset), false],
  ])("%s", async (_name, neighbor, lastWords, graceful) => {
    const [member, record] = await (await startPeers({ neighbor })).join({ capabilities });
    member.socket.end(Uint8Array.from(lastWords));
    await expect.poll(() => record.reason?.graceful).toBe(graceful);
  });
});

test("the neighbour's shutdown message is kept in its status", async () => {
  const speaker = await startPeers();
  const [member] = await speaker.join();
  member.send(encodeNotification(withShutdownMessage(Cease.Shutdown, "zurück um 12")));
  await member.closed();
  expect(speaker.peer.status().lastError).toBe('received Cease: Administrative Shutdown "zurück um 12"');
});

test("neighbours that share an address are told apart by their AS", async () => {
  const listeners = [await Member.listen(MEMBER), await Member.listen(MEMBER)];
  const neighbors = listeners.map(({ port }, n) => ({ address: "127.0.0.1", port, asn: 64511 + n }));
  const speaker = await startPeers({ neighbors });
  for (const asn of [64512, 64511]) {
    const [, { session }] = await speaker.join({ asn });
    expect(session.peer.config.asn).toBe(asn);
  }
  const stranger = await speaker.dial({ asn: 64513 });
  stranger.sendOpen();
  expect(await stranger.closed()).toBe("2/2");
});
