// Waiting on a running speaker without sleeping.
import { encodeRouteRefresh } from "@sobgp/bgp-wire";
import { expect } from "vitest";
import { eventually } from "../support/member.ts";

/** Reloads by signal. Resolves to the log entry that tells how it went. */
export async function reload(speaker, config?) {
  const outcomes = () => [...speaker.logged("configuration reloaded"), ...speaker.logged("reload refused")];
  const earlier = new Set(outcomes().map((entry) => JSON.stringify(entry)));
  if (config) speaker.configure(config);
  speaker.child.kill("SIGHUP");
  return eventually(() => outcomes().find((entry) => !earlier.has(JSON.stringify(entry))), "the reload");
}

export function sendRefresh(member, kind, family = 4) {
  member.send(encodeRouteRefresh({ family, kind }));
}

export function expectPrefixes(member, prefixes) {
  return expect.poll(() => member.prefixes(), { interval: 5 }).toEqual(prefixes.toSorted());
}

const MARKER = "198.18.0.0/15";

/** Resolves once `receiver` has seen the outcome of all that `sender` has sent, by passing a route between them. */
export async function flush(sender, receiver) {
  const isHeld = () => receiver.prefixes().some((key) => key.startsWith(MARKER));
  sender.announce(MARKER);
  await eventually(isHeld, "the marker");
  sender.withdraw(MARKER);
  await eventually(() => !isHeld(), "the marker's withdrawal");
}
