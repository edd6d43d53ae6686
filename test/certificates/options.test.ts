import { MessageType } from "@sobgp/bgp-wire";
import { expect, onTestFinished, test, vi } from "vitest";
import { eventually } from "../support/member.ts";
import { idsOf, SecurityMember, sobgpNeighbor } from "./security-member.ts";
import { holder, startStation, world } from "./station.ts";

const { entitycert, grant, policy } = holder(64501, "10.1.0.0/16");
const request = (...codes) => ({ type: "option-request", codes });
const ACK = { type: "option-ack" };

test("nothing is sent until both sides have an ACK, and after a NAK each asks again", async () => {
  const station = await startStation({ files: [entitycert] });
  const peer = await SecurityMember.connect(station.port, 1);
  peer.sendTlvs(request(1, 2, 9), { type: "option-nak", codes: [1] }, request(1));
  await eventually(() => peer.tlvs("option-ack").length > 0);
  expect(peer.tlvs("option-nak")).toEqual([{ type: "option-nak", codes: [2, 9] }]);
  expect(peer.tlvs("option-request")).toEqual([request(1), request()]);
  expect([station.neighbor(1).state, station.neighbor(1).counts.sent, peer.member.updateCount]).toEqual([
    "options",
    0,
    0,
  ]);
  peer.sendTlvs(ACK);
  await eventually(() => peer.member.updateCount > 0);
  expect(peer.ids()).toEqual(idsOf(entitycert));
  expect(station.neighbor(1).options).toEqual({ ours: "none", theirs: "certificates-first" });
});

test("a broken exchange or broken framing ends the session with code 250", async () => {
  const cases = [
    ["250/1", (peer) => peer.give(entitycert)],
    ["250/1", (peer) => peer.member.announce("10.1.0.0/16")],
    ["250/1", (peer) => peer.sendTlvs(ACK, ACK)],
    ["250/1", (peer) => peer.sendTlvs({ type: "option-nak", codes: [7] })],
    ["250/1", (peer) => peer.sendTlvs(request(), request())],
    ["250/1", (peer) => peer.sendTlvs(...Array(9).fill(request(9)))],
    ["250/2", (peer) => peer.member.sendMessage(MessageType.Security, [0, 5, 0, 9, 1])],
  ];
  const station = await startStation({ neighbors: cases.map((_, index) => sobgpNeighbor(index + 1)) });
  for (const [index, [notification, act]] of cases.entries()) {
    const peer = await SecurityMember.connect(station.port, index + 1);
    act(peer);
    expect(await peer.member.closed(), `case ${index}`).toBe(notification);
  }
});

test("an exchange that takes 30 s fails", async () => {
  const station = await startStation();
  const timers = vi.spyOn(globalThis, "setTimeout");
  onTestFinished(() => timers.mockRestore());
  const peer = await SecurityMember.connect(station.port, 1, { holdTime: 0 });
  await eventually(() => peer.tlvs("option-request").length > 0);
  const [expire] = timers.mock.calls.findLast(
    ([run, delay]) => delay === 30_000 && `${run}`.includes("SECURITY"),
  );
  expire();
  expect(await peer.member.closed()).toBe("250/1");
});

test("validated-only is granted on iBGP, and keeps back a revoked policy that others are sent", async () => {
  const revoked = world.prefixPolicy(64501, grant);
  const list = world.asPolicy(64501, { policyValidity: [] });
  const internal = sobgpNeighbor(1, { asn: 64500, sobgp: { option: "validated-only" } });
  const station = await startStation({
    files: [entitycert, policy, revoked, list],
    neighbors: [internal, sobgpNeighbor(2)],
  });
  const strict = await station.join(1, { asn: 64500, codes: [2] });
  const other = await station.join(2);
  await Promise.all([strict.gets(list), other.gets(list)]);
  expect(strict.tlvs("option-request")).toEqual([request(2)]);
  expect(strict.ids()).toEqual(idsOf(entitycert, list));
  expect(other.ids()).toEqual(idsOf(entitycert, revoked, list));
});

test("a session may carry certificates and no address family", async () => {
  const station = await startStation({
    files: [entitycert],
    neighbors: [sobgpNeighbor(1, { families: [] })],
  });
  const peer = await station.join(1, { capabilities: { families: [] } });
  await peer.gets(entitycert);
  peer.give(policy);
  await expect.poll(() => station.says(policy)).toBe("valid");
  expect(peer.member.negotiated.families).toEqual([]);
});
