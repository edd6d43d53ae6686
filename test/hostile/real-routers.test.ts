// Whatever the server accepts and passes on, the other members' routers must take without a reset.
import { decodeUpdate, MessageType, ProtocolError } from "@sobgp/bgp-wire";
import { expect, test } from "vitest";
import { Dice } from "../fuzz/mutation/dice.ts";
import { Lan } from "../support/lan.ts";
import { startMemberHost } from "../support/lan-member.ts";
import { needing } from "../support/needs.ts";
import { routerNeeds, startRouter } from "../support/routers/router.ts";
import { neighbor, startSobgp } from "../support/routers/server.ts";
import { OddUpdates } from "./odd-updates.ts";

const SEED = Number(process.env.SOBGP_SEED ?? 1);
const BOTH = ["ipv4", "ipv6"];
const MAX_BODY = 65_535 - 19;

/** Each kind twice: as it comes, and with all that lets more through. */
const ROUTERS = [
  ["bird", 12, {}],
  ["frr", 13, {}],
  [
    "bird",
    14,
    { lines: ["enable extended messages;"], familyLines: ["add paths rx;", "extended next hop;"] },
  ],
  ["frr", 15, { lines: ["capability extended-nexthop"] }],
];
const GENEROUS = { extendedMessages: true, extendedNextHop: true };

/** One that would end the sender's session reaches nobody, and would take the others with it. */
function keepsTheSession(body) {
  try {
    decodeUpdate(body, { fourOctetAs: true, source: "ebgp" });
    return body.length <= MAX_BODY;
  } catch (error) {
    if (error instanceof ProtocolError) return false;
    throw error;
  }
}

needing(routerNeeds("bird", "frr"), () => {
  test("BIRD and FRR keep their sessions through all that a hostile member gets past the server", {
    timeout: 300_000,
  }, async (context) => {
    const lan = new Lan(context);
    const neighbors = [
      neighbor(11, { families: BOTH, passive: true, nextHop: "any", ...GENEROUS }),
      ...[12, 13].map((number) => neighbor(number, { families: BOTH, extendedMessages: false })),
      ...[14, 15].map((number) => neighbor(number, { families: BOTH, addPath: "send", ...GENEROUS })),
      neighbor(16, { families: BOTH, passive: true, ...GENEROUS }),
    ];
    const [server, hostileHost, witnessHost, ...routers] = await Promise.all([
      startSobgp(lan, { neighbors, asSet: "accept", blackhole: { noExport: false } }),
      startMemberHost(lan, 11),
      startMemberHost(lan, 16),
      ...ROUTERS.map(([kind, number, session]) =>
        startRouter(lan, kind, number, { sessions: [{ families: BOTH, ...session }] }),
      ),
    ]);
    for (const router of routers) await expect.poll(router.established).toBe(true);
    const [hostile, witness] = await Promise.all(
      [hostileHost, witnessHost].map((host) => host.join({ capabilities: GENEROUS })),
    );

    const closings = () => server.log.match(/.*session closed.*/g) ?? [];
    const holds = async ({ kind, run }, prefix) => {
      const family = prefix.includes(":") ? "ipv6" : "ipv4";
      const command =
        kind === "bird"
          ? ["birdc", `show route ${prefix}`]
          : ["vtysh", "-c", `show bgp ${family} unicast ${prefix}`];
      return (await run(...command).catch(() => "")).includes("64511");
    };
    let rounds = 0;
    /** Routes are sent in order, so a router that has an honest one from afterwards has read the rest. */
    async function survive(name, bodies, leastPassedOn) {
      const before = witness.routes.size;
      for (const body of bodies) if (keepsTheSession(body)) hostile.sendMessage(MessageType.Update, body);
      for (const isLast of [false, true]) {
        rounds++;
        const markers = [`11.${rounds}.0.0/16`, `2001:db8:ff${rounds}::/48`];
        hostile.announce(markers);
        const isRead = async () =>
          markers.every((marker) => witness.routes.has(marker)) &&
          (!isLast ||
            (
              await Promise.all(routers.flatMap((router) => markers.map((marker) => holds(router, marker))))
            ).every(Boolean));
        await expect
          .poll(async () => closings().length > 0 || isRead(), {
            message: name,
            interval: 200,
            timeout: 90_000,
          })
          .toBe(true);
      }
      expect(closings(), name).toEqual([]);
      expect(witness.routes.size - before, name).toBeGreaterThan(leastPassedOn);
    }

    const odd = new OddUpdates(new Dice(SEED));
    await survive("every attribute type", odd.attributes(Array(256).keys()), 5000);
    await survive("extended communities", odd.extendedCommunities(), 1000);
    await survive("odd prefixes", odd.prefixes(), 100);
    await survive("odd next hops", odd.nextHops(), 100);
    await survive("huge attributes", odd.hugeAttributes(), 100);
    await survive("fuzzed UPDATEs", odd.fuzzed(10_000), 1000);
    expect(witness.faults).toEqual([]);
  });
});
