// sobgp as an ordinary AS.
import { needing } from "../support/needs.ts";
import { ROUTER_KINDS, routerNeeds } from "../support/routers/router.ts";
import { dualStack, neighbor } from "../support/routers/server.ts";
import { overIpv4, scenario } from "./scenario.ts";

const blocksOf = (number) => [`10.${number}.0.0/16`, `2001:db8:${number}::/48`];

needing(routerNeeds(...ROUTER_KINDS), () => {
  scenario("customers, peers and providers get valley-free routes with our AS and next hop", async (t) => {
    const member = (kind, number, relation) => [
      kind,
      number,
      { session: { relation }, announce: blocksOf(number).map((prefix) => ({ prefix, med: 5 })) },
    ];
    const relations = { 11: "customer", 12: "peer", 13: "provider", 14: "peer" };
    const [server, customer, ...others] = await t.start(
      {
        announce: blocksOf(1),
        neighbors: Object.entries(relations).flatMap(([number, relation]) =>
          dualStack(Number(number), { relation }),
        ),
      },
      member("frr", 11, "provider"),
      member("openbgpd", 12, "peer"),
      member("gobgp", 13, "customer"),
      member("bird", 14, "peer"),
    );
    const via = (...numbers) =>
      [0, 1]
        .flatMap((family) =>
          numbers.map((number) => ({
            prefix: blocksOf(number)[family],
            path: number === 1 ? [64500] : [64500, 64500 + number],
            nextHop: [server.ipv4, server.ipv6][family],
            med: undefined,
          })),
        )
        .sort((a, b) => (a.prefix < b.prefix ? -1 : 1));
    await t.eventually(customer.routes).toMatchObject(via(1, 12, 13, 14));
    for (const router of others) await t.eventually(router.routes).toMatchObject(via(1, 11));
    t.expect(await server.shell("ip route show root 10.0.0.0/8; ip -6 route show 2001:db8:11::/48")).toBe("");
  });

  scenario(
    "iBGP keeps path and next hop, carries LOCAL_PREF, and reflects nothing",
    async ({ start, eventually }) => {
      const internal = (announce, familyLines = []) =>
        overIpv4({ asn: 64500, announce, session: { relation: "peer", familyLines } });
      const preferred =
        "export filter { if source != RTS_STATIC then reject; bgp_local_pref = 500; accept; };";
      const [, , sibling, customer] = await start(
        {
          neighbors: [
            neighbor(11, { asn: 64500 }),
            neighbor(12, { asn: 64500 }),
            ...[13, 14].map((number) => neighbor(number, { relation: "customer" })),
          ],
        },
        [
          "bird",
          11,
          internal([{ prefix: "10.0.0.0/16", asPath: [64501, 64502] }, "10.11.0.0/16"], [preferred]),
        ],
        ["frr", 12, internal([])],
        ["bird", 13, overIpv4({ session: { relation: "provider" } })],
        [
          "bird",
          14,
          overIpv4({
            session: { relation: "provider" },
            announce: ["10.0.0.0/16", { prefix: "10.14.0.0/16", med: 9 }],
          }),
        ],
      );
      await eventually(customer.paths).toEqual([
        "10.0.0.0/16 64500 64501 64502",
        "10.11.0.0/16 64500",
        "10.14.0.0/16 64500 64514",
      ]);
      await eventually(() => sibling.routes("10.14.0.0/16")).toMatchObject([
        { path: [64514], nextHop: "192.0.2.14", med: 9, localPref: 100 },
      ]);
      await eventually(() => sibling.routes("10.11.0.0/16")).toEqual([]);
    },
  );
});
