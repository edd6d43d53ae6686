import { World } from "../../packages/sobgp-certs/test/world.ts";
import { needing } from "../support/needs.ts";
import { ROUTER_KINDS, routerNeeds } from "../support/routers/router.ts";
import { dualStack } from "../support/routers/server.ts";
import { holding, refusals, scenario, trusting } from "./scenario.ts";

const NUMBERS = [11, 12, 13, 14];
const blocksOf = (number) => [`10.${number}.0.0/16`, `2001:db8:${number}::/48`];
const insideOf = (number) => [`10.${number}.1.0/24`, `2001:db8:${number}:1::/64`];
const victimOf = (number) => 11 + ((number - 10) % 4);
const marked = (number) => ({
  communities: [`${64500 + number}:1`],
  largeCommunities: [`${64500 + number}:2:3`],
  med: number,
});
const honest = (number) => blocksOf(number).map((prefix) => ({ prefix, ...marked(number) }));

needing(routerNeeds(...ROUTER_KINDS), () => {
  scenario("four makes of router exchange routes in both families, and no hijack gets through", async (t) => {
    const { expect, eventually } = t;
    const world = new World();
    const certificates = NUMBERS.flatMap((number) => holding(world, 64500 + number, blocksOf(number)));
    const session = { password: crypto.randomUUID(), ttlSecurity: true };
    // Each begins by claiming the next one's blocks, whole and in part.
    const hijacks = (number) => [...blocksOf(victimOf(number)), ...insideOf(victimOf(number))];
    const [server, ...routers] = await t.start(
      {
        neighbors: NUMBERS.flatMap((number) => dualStack(number, session)),
        sobgp: trusting(t.lan, world, certificates),
      },
      ...ROUTER_KINDS.map((kind, index) => {
        const number = NUMBERS[index];
        return [kind, number, { session, announce: [...honest(number), ...hijacks(number)] }];
      }),
    );
    const owed = (router, senders) =>
      senders
        .filter((other) => other !== router)
        .flatMap(({ number, asn, ipv4, ipv6 }) =>
          honest(number).map((route) => ({
            ...route,
            path: [asn],
            nextHop: route.prefix.includes(":") ? ipv6 : ipv4,
            largeCommunities: ["64500:1200:1", ...route.largeCommunities],
          })),
        )
        .sort((a, b) => (a.prefix < b.prefix ? -1 : 1));

    await eventually(() => refusals(server)).toEqual(
      NUMBERS.flatMap((number) =>
        hijacks(number).map((prefix) => `${prefix} ${64500 + number} sobgp-origin`),
      ).sort(),
    );
    for (const router of routers) await eventually(router.routes).toMatchObject(owed(router, routers));

    // With the rightful route gone, the hijack is the only one left, and still nobody gets it.
    await Promise.all(routers.slice(0, 2).map((router) => router.announce(hijacks(router.number))));
    for (const router of routers)
      await eventually(router.routes).toMatchObject(owed(router, routers.slice(2)));
    await Promise.all(routers.slice(2).map((router) => router.announce(hijacks(router.number))));
    for (const router of routers) await eventually(router.routes).toEqual([]);
    for (const router of routers) expect(await router.established()).toBe(true);

    expect(await server.stop("TERM")).toBe(0);
    await eventually(() => routers[0].log).toContain("Received: Administrative shutdown");
  });
});
