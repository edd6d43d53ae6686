import { once } from "node:events";
import { connect } from "node:net";
import { prefixLimitReached, shutdownMessageOf } from "@sobgp/bgp-wire";
import { describe, expect, onTestFinished, test } from "vitest";
import { eventually, Member } from "../support/member.ts";
import { MEMBER, startPeers } from "./peers.ts";

const refusalOf = async (speaker, options) => (await speaker.dial(options)).closed();

test("a neighbour that is shut down is told why, and stays down until it is enabled", async () => {
  const speaker = await startPeers();
  const [member] = await speaker.join();
  speaker.peer.shutdown("ticket 42");
  expect(await member.closed()).toBe("6/2");
  expect(shutdownMessageOf(member.notification)).toBe("ticket 42");
  speaker.peer.reset();
  await speaker.reload({ neighbor: { holdTime: 30 } });
  expect(await refusalOf(speaker)).toBe("6/2");
  expect(speaker.peer.status()).toMatchObject({ state: "Idle", idle: { cause: "shutdown" } });
  speaker.peer.enable();
  const [again] = await speaker.join();
  speaker.peer.reset();
  expect(await again.closed()).toBe("6/4");
  await speaker.join();
});

test("a hold-down ends after its time, or when the prefix limit changes", async () => {
  const speaker = await startPeers();
  const [member] = await speaker.join();
  speaker.peer.holdDown(prefixLimitReached(4, 1000));
  expect(await member.closed()).toBe("6/1");
  expect([...member.notification.data]).toEqual([0, 1, 1, 0, 0, 0x03, 0xe8]);
  await speaker.reload({});
  expect(await refusalOf(speaker)).toBe("6/5");
  await speaker.reload({ neighbor: { maxPrefixes: 2000 } });
  await speaker.join();
  speaker.peer.holdDown(prefixLimitReached(4, 2000), 0.05);
  expect(speaker.peer.status().state).toBe("Idle");
  await expect.poll(() => speaker.peer.status().state).toBe("Active");
});

test("a flapping neighbour is kept waiting", async () => {
  const speaker = await startPeers({ limits: { sessionFlaps: 2 } });
  const flap = async () => {
    const [member, record] = await speaker.join();
    member.socket.destroy();
    await eventually(() => record.reason);
    return speaker.logged("must wait").map(({ msg }) => msg);
  };
  expect([await flap(), await flap()]).toEqual([[], []]);
  expect(await flap()).toEqual(["3 short sessions in a row; the next must wait 1 s"]);
  const { since } = speaker.peer.status();
  await speaker.join();
  expect(speaker.peer.status().since - since).toBeGreaterThan(900);
});

describe("reload", () => {
  test("leaves a session alone when only its policy changes", async () => {
    const speaker = await startPeers();
    const [, record] = await speaker.join();
    await speaker.reload({ neighbor: { description: "new", maxPrefixes: 5, connectRetry: 9 } });
    expect([record.reason, speaker.stopped]).toEqual([undefined, []]);
    expect(record.session.peer.config.description).toBe("new");
  });

  test.each([
    ["its hold time changes", { neighbor: { holdTime: 30 } }, "6/6"],
    ["its relation changes", { neighbor: { relation: "peer", role: false } }, "6/6"],
    ["our identifier changes", { routerId: "192.0.2.2" }, "6/6"],
    ["it is shut down", { neighbor: { shutdown: "bye" } }, "6/2"],
    ["it is removed", { neighbors: [] }, "6/3"],
  ])("closes a session when %s, and can be undone", async (_name, changes, code) => {
    const speaker = await startPeers();
    const [member] = await speaker.join();
    await speaker.reload(changes);
    expect(await member.closed()).toBe(code);
    expect(speaker.stopped).toEqual(["127.0.0.1"]);
    await speaker.reload({});
    await speaker.join();
  });

  test("changes nothing if a port is taken, and says what to do", async () => {
    const speaker = await startPeers();
    const [, record] = await speaker.join();
    const listening = speaker.peers.listening;
    const { port } = await Member.listen(MEMBER);
    await expect(
      speaker.prepare({ listen: ["127.0.0.2:0", `127.0.0.1:${port}`], neighbors: [] }),
    ).rejects.toThrow(`cannot listen on 127.0.0.1:${port}: the port is taken; stop the program that has it`);
    expect([speaker.peers.listening, record.reason]).toEqual([listening, undefined]);
  });

  test("keeps a connection that comes before the commit", async () => {
    const probe = await startPeers();
    const { port } = probe;
    await probe.peers.close();
    const speaker = await startPeers({ listen: [], neighbors: [] });
    const change = await speaker.prepare({
      listen: [`127.0.0.1:${port}`],
      neighbors: [{ ...MEMBER, passive: true }],
    });
    const member = await Member.dial(port, MEMBER);
    change.commit();
    await member.establish();
    await expect.poll(() => speaker.peer.status().state).toBe("Established");
  });
});

test("strangers are refused politely up to a limit, and cannot fill the log or keep a neighbour out", async () => {
  const speaker = await startPeers({ limits: { unconfiguredConnections: 3, logLinesPerMinute: 2 } });
  const answers = [];
  for (let count = 0; count < 6; count++) {
    const socket = connect({
      port: speaker.port,
      host: "127.0.0.1",
      localAddress: "127.0.0.7",
      allowHalfOpen: true,
    });
    onTestFinished(() => void socket.destroy());
    const chunks = [];
    await once(
      socket.on("data", (chunk) => chunks.push(chunk)),
      "end",
    );
    answers.push(Buffer.concat(chunks).subarray(19).toString("hex"));
  }
  expect(answers).toEqual(["0605", "0605", "0605", "", "", ""]);
  expect(speaker.logged("not a configured neighbor")).toHaveLength(2);
  await speaker.join();
});
