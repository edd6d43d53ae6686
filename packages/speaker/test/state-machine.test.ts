import { encodeOpen, MessageType } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { Backoff } from "../src/session/backoff.ts";
import { StateMachine } from "../src/session/state-machine.ts";

const open = (asn, holdTime) => ({ asn, holdTime, routerId: asn, capabilities: {} });
const theirOpen = (holdTime) => encodeOpen(open(64511, holdTime)).subarray(19);
const NO_BODY = new Uint8Array(0);

/** A machine that reached the state at time 0. */
function machineIn(state, holdTime = 30) {
  const machine = new StateMachine({ open: open(64500, 90), neighborAs: 64511, requireRole: false }, 0);
  if (state !== "OpenSent") machine.receive(MessageType.Open, theirOpen(holdTime), 0);
  if (state === "Established") machine.receive(MessageType.Keepalive, NO_BODY, 0);
  expect(machine.state).toBe(state);
  return machine;
}

/** Follows the deadlines for an hour, or until the session ends. */
function run(machine, activityAt = () => ({}), sendHoldTime = 480) {
  const keepalives = [0];
  for (let now = machine.deadline; now <= 3_600_000; now = machine.deadline) {
    for (const action of machine.tick(now, { heardAt: 0, ...activityAt(now) }, sendHoldTime)) {
      if (action.type !== "send-keepalive") return { end: [now, action.notification?.code ?? action.type] };
      keepalives.push(now);
    }
  }
  return { gaps: keepalives.slice(1).map((time, index) => Math.round(time - keepalives[index])) };
}

test.each([
  ["OpenSent", 30, 240],
  ["OpenConfirm", 30, 30],
  ["Established", 3, 3],
  ["Established", 180, 90],
])("silence in %s, with %i s offered, ends the connection after %i s", (state, offered, seconds) => {
  expect(run(machineIn(state, offered)).end).toEqual([seconds * 1000, 4]);
});

test("the hold timer runs from the last message", () => {
  expect(run(machineIn("Established"), (now) => ({ heardAt: Math.min(now, 77_000) })).end).toEqual([
    107_000, 4,
  ]);
});

test("the hold timer waits while there is unread input", () => {
  expect(run(machineIn("Established"), () => ({ hasUnreadInput: true })).end).toBeUndefined();
});

test("hold time 0 starts no timer", () => {
  expect(machineIn("Established", 0).deadline).toBe(Number.POSITIVE_INFINITY);
});

test.each([
  [3, 1000, 1000],
  [30, 7500, 10_000],
])("at hold time %i, keepalives are %i to %i ms apart", (holdTime, least, most) => {
  const { gaps } = run(machineIn("Established", holdTime), (now) => ({ heardAt: now }));
  expect(gaps.length).toBeGreaterThanOrEqual(360);
  expect(gaps.filter((gap) => gap < least || gap > most)).toEqual([]);
});

test("the send hold timer runs from when output stalled, unless it is off or the output moves", () => {
  const stalled = (now) => ({ heardAt: now, stalledSince: now >= 50_000 ? 50_000 : undefined });
  expect(run(machineIn("Established"), stalled).end).toEqual([530_000, "send-hold-expired"]);
  expect(run(machineIn("Established"), stalled, 0).end).toBeUndefined();
  const slow = (now) => ({ heardAt: now, stalledSince: now - (now % 400_000) });
  expect(run(machineIn("Established"), slow).end).toBeUndefined();
});

test.each([
  ["OpenSent", "Keepalive", 1],
  ["OpenSent", "Update", 1],
  ["OpenConfirm", "Open", 2],
  ["OpenConfirm", "Update", 2],
  ["OpenConfirm", "RouteRefresh", 2],
  ["Established", "Open", 3],
])("in %s, %s is an error with the subcode %i of RFC 6608", (state, name, subcode) => {
  const notification = { code: 5, subcode, data: Uint8Array.of(MessageType[name]) };
  expect(() => machineIn(state).receive(MessageType[name], theirOpen(30), 0)).toThrow(
    expect.objectContaining({ notification }),
  );
});

test("the wait after a flap doubles up to a cap, and one stable session clears it", () => {
  const backoff = new Backoff();
  const waits = Array.from({ length: 11 }, () => backoff.sessionEnded(5000, 2) / 1000);
  expect(waits).toEqual([0, 0, 1, 2, 4, 8, 16, 32, 64, 120, 120]);
  expect([backoff.sessionEnded(300_000, 2), backoff.sessionEnded(5000, 2)]).toEqual([0, 0]);
});

test("retries slow down to connectRetry", () => {
  const backoff = new Backoff();
  const delays = Array.from({ length: 2000 }, () => backoff.nextAttempt(30_000));
  expect(delays[0]).toBeLessThanOrEqual(1000);
  expect(delays.slice(5).filter((delay) => !(delay >= 22_500 && delay <= 30_000))).toEqual([]);
});
