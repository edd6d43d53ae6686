import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { needing } from "../support/needs.ts";
import { routerNeeds } from "../support/routers/router.ts";
import { dualStack, neighbor } from "../support/routers/server.ts";
import { birdSessionCount, overIpv4, refusals, scenario } from "./scenario.ts";

needing(routerNeeds("bird", "gobgp"), () => {
  scenario("the ixp preset refuses what exchanges refuse, and each part can be changed", async (t) => {
    // The preset refuses the addresses and ASes that are kept for examples. None of this leaves the LAN.
    const asn = 196_700;
    const refused = {
      "filter-bogon": { prefix: "10.0.0.0/16" },
      "filter-bogon-as": { prefix: "45.1.0.0/16", asPath: [65000] },
      "filter-too-long": { prefix: "45.2.0.0/25" },
      "filter-too-short": { prefix: "2a00::/11" },
      "filter-path-too-long": { prefix: "45.3.0.0/16", asPath: Array(32).fill(asn + 1) },
      "filter-transit-free": { prefix: "45.4.0.0/16", asPath: [3356, asn + 1] },
    };
    const neighbors = [...dualStack(11, { asn }), ...dualStack(12)];
    const [server, , receiver] = await t.start(
      { neighbors, filters: "ixp" },
      ["bird", 11, { asn, announce: ["45.0.0.0/16", "2a00:1::/32", ...Object.values(refused)] }],
      ["bird", 12],
    );
    const prefixes = async () => (await receiver.routes()).map(({ prefix }) => prefix);
    await t
      .eventually(() => refusals(server))
      .toEqual(
        Object.entries(refused)
          .map(([reason, { prefix }]) => `${prefix} ${asn} ${reason}`)
          .sort(),
      );
    await t.eventually(prefixes).toEqual(["2a00:1::/32", "45.0.0.0/16"]);
    await server.reload({
      neighbors,
      filters: { preset: "ixp", ipv4Length: [8, 25], transitFreeAsns: false, ipv6Length: [12, 29] },
    });
    await t.eventually(prefixes).toEqual(["45.0.0.0/16", "45.2.0.0/25", "45.4.0.0/16"]);
  });

  scenario("a next hop must be the member's own, or with same-as that of its other router", async (t) => {
    const config = (nextHop) => ({
      neighbors: [neighbor(11, { nextHop }), neighbor(12), neighbor(21, { asn: 64511 })],
    });
    const [server, sender, receiver] = await t.start(
      config("strict"),
      ["gobgp", 11, overIpv4()],
      ["bird", 12, overIpv4()],
    );
    for (const host of [11, 21, 99])
      await sender.shell(`gobgp global rib add 10.${host}.0.0/16 nexthop 192.0.2.${host}`);
    const nextHops = async () => (await receiver.routes()).map(({ nextHop }) => nextHop);
    await t
      .eventually(() => refusals(server))
      .toEqual(["10.21.0.0/16 64511 filter-next-hop", "10.99.0.0/16 64511 filter-next-hop"]);
    await t.eventually(nextHops).toEqual(["192.0.2.11"]);
    await server.reload(config("same-as"));
    await t.eventually(nextHops).toEqual(["192.0.2.11", "192.0.2.21"]);
  });

  scenario("allowed prefixes and origins come from a group and from bgpq4's files", async (t) => {
    const [allowedPrefixesFile, allowedOriginsFile] = ["prefixes", "origins"].map((name) =>
      join(t.lan.folder, name),
    );
    const ranges = [{ prefix: "10.1.0.0/16", exact: false, "greater-equal": 16, "less-equal": 20 }];
    writeFileSync(allowedPrefixesFile, JSON.stringify({ NN: ranges }));
    writeFileSync(allowedOriginsFile, JSON.stringify({ NN: [64501] }));
    const announce = [
      ...["10.0.0.0/16", "10.1.16.0/20", "10.1.32.0/21", "10.2.0.0/16"],
      { prefix: "10.1.48.0/20", asPath: [64501] },
      { prefix: "10.1.64.0/20", asPath: [64502] },
    ];
    const [server, , receiver] = await t.start(
      {
        groups: { members: { allowedOriginsFile }, listed: { group: "members", allowedPrefixesFile } },
        neighbors: [
          neighbor(11, { group: "listed", allowedPrefixes: ["10.0.0.0/16"], allowedOrigins: [64511] }),
          neighbor(12),
        ],
      },
      ["bird", 11, overIpv4({ announce })],
      ["bird", 12, overIpv4()],
    );
    await t
      .eventually(() => refusals(server))
      .toEqual([
        "10.1.32.0/21 64511 filter-prefix-not-allowed",
        "10.1.64.0/20 64511 filter-origin-not-allowed",
        "10.2.0.0/16 64511 filter-prefix-not-allowed",
      ]);
    await t
      .eventually(receiver.paths)
      .toEqual(["10.0.0.0/16 64511", "10.1.16.0/20 64511", "10.1.48.0/20 64511 64501"]);
  });

  scenario(
    "a member over its prefix limit is cut off, until a time has passed or it is enabled",
    async (t) => {
      const blocks = (number, count) =>
        Array.from({ length: count }, (_, index) => `10.${number}.${index}.0/24`);
      const [server, timed, held, receiver] = await t.start(
        {
          neighbors: [
            neighbor(11, { maxPrefixes: { ipv4: 2, restartAfter: 1 } }),
            neighbor(12, { maxPrefixes: 2 }),
            neighbor(13),
          ],
        },
        ...[11, 12].map((number) => ["bird", number, overIpv4({ announce: blocks(number, 2) })]),
        ["bird", 13, overIpv4()],
      );
      await t.eventually(receiver.paths).toHaveLength(4);
      for (const router of [held, timed]) {
        await router.announce(blocks(router.number, 3));
        await t.eventually(() => router.log).toContain("Received: Maximum number of prefixes reached");
        await router.announce(blocks(router.number, 1));
      }
      await t.eventually(receiver.paths).toEqual(["10.11.0.0/24 64511"]);
      t.expect(birdSessionCount(held)).toBe(1);
      await server.command("neighbor", "enable", held.ipv4);
      await t.eventually(receiver.paths).toEqual(["10.11.0.0/24 64511", "10.12.0.0/24 64512"]);
    },
  );
});
