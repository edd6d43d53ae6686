// TCP MD5 and GTSM on loopback. test/interop tries them against other routers.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Secret } from "../../packages/speaker/src/config/secret.ts";
import { eventually, Member } from "../support/member.ts";
import { MEMBER, startPeers } from "./peers.ts";

const SECRET = { password: "correct horse" };
const BOTH = { ...SECRET, ttlSecurity: true };

/** A second speaker, which connects to the first. */
const startCaller = (port, address, settings) =>
  startPeers({
    asn: MEMBER.asn,
    listen: [],
    neighbors: [{ address, port, asn: 64500, role: false, ...settings }],
  });

describe.runIf(process.platform === "linux")("on Linux", () => {
  test.for([
    ["127.0.0.1", "127.0.0.1:0"],
    ["127.0.0.1", "[::]:0"],
    ["::1", "[::1]:0"],
  ])("%s, listening on %s: only the right password and TTL get a session", async ([address, listen]) => {
    const speaker = await startPeers({ listen: [listen], neighbor: { address, ...BOTH } });
    const wrongKey = await startCaller(speaker.port, address, { ...BOTH, password: "battery staple" });
    const noKey = await startCaller(speaker.port, address, { ttlSecurity: true });
    await startCaller(speaker.port, address, SECRET);
    await eventually(() => speaker.logged("its TTL is too low").length);
    const right = await startCaller(speaker.port, address, BOTH);
    await eventually(() => right.sessions[0] && speaker.sessions[0]);
    expect([wrongKey, noKey].map(({ peer }) => peer.status().state)).toEqual(["Connect", "Connect"]);
    expect(speaker.sessions).toHaveLength(1);
  });

  test("a password can be added, changed and removed by reloading", async () => {
    const speaker = await startPeers();
    let caller: Awaited<ReturnType<typeof startCaller>>;
    for (const neighbor of [{}, SECRET, { password: "x".repeat(80) }, {}]) {
      const count = speaker.sessions.length;
      await speaker.reload({ neighbor });
      expect(speaker.peer.session).toBeUndefined();
      await caller?.peers.close();
      caller = await startCaller(speaker.port, "127.0.0.1", neighbor);
      const record = await eventually(() => speaker.sessions[count]);
      await speaker.reload({ neighbor });
      expect(record.reason).toBeUndefined();
    }
  });

  test("a connection that was queued before the password was set gets no session", async () => {
    const speaker = await startPeers();
    const change = await speaker.prepare({ neighbor: SECRET });
    // The kernel completes it at once, but we accept it only in the next turn of the loop.
    const joining = Member.dial(speaker.port, MEMBER);
    await new Promise((resolve) => process.nextTick(resolve));
    change.commit();
    const member = await joining;
    await eventually(() => speaker.logged("before the password was in force").length);
    expect(member.open).toBeUndefined();
  });

  test("GTSM for one neighbour leaves the others on the listener alone", async () => {
    const neighbors = [
      { ...MEMBER, passive: true },
      { ...MEMBER, passive: true, address: "127.0.0.2", ttlSecurity: true },
    ];
    const [, { session }] = await (await startPeers({ neighbors })).join();
    expect(session.peer.config.name).toBe("127.0.0.1");
  });

  test("we do not connect without the password, or take an answer from too far away", async () => {
    const listener = await Member.listen(MEMBER);
    const callers = [];
    for (const settings of [SECRET, { ttlSecurity: 100 }, { ttlSecurity: 254 }]) {
      callers.push(await startCaller(listener.port, "127.0.0.1", settings));
    }
    await expect
      .poll(() => callers.map(({ peer }) => peer.status().state))
      .toEqual(["Connect", "Connect", "OpenSent"]);
  });
});

test("where the platform has no TCP MD5, a password is refused", async () => {
  const speaker = await startPeers();
  vi.resetModules();
  const { checkProtection } = await import("../../packages/speaker/src/transport/protection.ts");
  vi.spyOn(process, "platform", "get").mockReturnValue("darwin");
  onTestFinished(() => void vi.restoreAllMocks());
  expect(() => checkProtection([speaker.peer.config])).not.toThrow();
  expect(() => checkProtection([{ ...speaker.peer.config, password: new Secret("x") }])).toThrow(
    "cannot use TCP MD5 with 127.0.0.1: it needs Linux, and this is darwin",
  );
});
