// The configurations that a lab gives its stock routers, tried on those routers with no sobgp between them.
import { test } from "vitest";
import { Lan } from "../support/lan.ts";
import { needing } from "../support/needs.ts";
import { ROUTER_KINDS, routerNeeds, startRouter } from "../support/routers/router.ts";

const [MIDDLE, PROVIDER, PEER, CUSTOMER] = [10, 11, 12, 13];
const both = (to, relation) => ["ipv4", "ipv6"].map((over) => ({ to, over, relation }));
const blocksOf = (number) => [`10.${number}.0.0/16`, `2001:db8:${number}::/48`];

needing(routerNeeds(...ROUTER_KINDS), () => {
  test.concurrent.for(ROUTER_KINDS)("%s announces as told and exports valley-free", async (kind, context) => {
    const { expect } = context;
    const lan = new Lan(context);
    const session = { password: crypto.randomUUID(), ttlSecurity: true };
    const marked = { communities: ["64510:1", "blackhole"], largeCommunities: ["64510:2:3"], med: 7 };
    const asPath = kind === "openbgpd" ? [] : [64496, 64497];
    const edge = (number, relation, announce = blocksOf(number)) =>
      startRouter(lan, "bird", number, { session, sessions: both(MIDDLE, relation), announce });
    const [middle, provider, peer, customer] = await Promise.all([
      startRouter(lan, kind, MIDDLE, {
        session,
        sessions: [...both(PROVIDER, "provider"), ...both(PEER, "peer"), ...both(CUSTOMER, "customer")],
        announce: blocksOf(MIDDLE).map((prefix) => ({ prefix, asPath, ...marked, communities: ["64510:1"] })),
      }),
      edge(
        PROVIDER,
        "customer",
        blocksOf(PROVIDER).map((prefix) => ({ prefix, ...marked })),
      ),
      edge(PEER, "peer"),
      edge(CUSTOMER, "provider"),
    ]);
    const prefixesAt = async (router) => (await router.routes()).map(({ prefix }) => prefix);
    await expect.poll(() => prefixesAt(middle)).toEqual([PROVIDER, PEER, CUSTOMER].flatMap(blocksOf).sort());
    await expect.poll(() => prefixesAt(peer)).toEqual([MIDDLE, CUSTOMER].flatMap(blocksOf).sort());
    await expect.poll(() => prefixesAt(provider)).toEqual([MIDDLE, CUSTOMER].flatMap(blocksOf).sort());
    await expect.poll(() => prefixesAt(customer)).toEqual(expect.arrayContaining(blocksOf(PEER)));
    expect(await middle.established()).toBe(true);
    expect(await middle.routes("2001:db8:11::/48")).toMatchObject([
      { path: [64511], nextHop: provider.ipv6, largeCommunities: ["64510:2:3"] },
    ]);
    expect(await peer.routes("10.10.0.0/16")).toMatchObject([
      { path: [64510, ...asPath], nextHop: middle.ipv4, ...marked, communities: ["64510:1"] },
    ]);
    await middle.announce(["10.99.0.0/16"]);
    await expect.poll(() => prefixesAt(peer)).toEqual(["10.99.0.0/16", ...blocksOf(CUSTOMER)].sort());
  });
});
