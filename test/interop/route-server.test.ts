// What each client of the route server is sent (RFC 7947, RFC 7948).
import { World } from "../../packages/sobgp-certs/test/world.ts";
import { needing } from "../support/needs.ts";
import { ROUTER_KINDS, routerNeeds } from "../support/routers/router.ts";
import { dualStack, neighbor } from "../support/routers/server.ts";
import { holding, overIpv4, refusals, scenario, trusting } from "./scenario.ts";

const clients = (...numbers) => numbers.map((number) => neighbor(number));
const P = "10.0.0.0/16";

needing(routerNeeds(...ROUTER_KINDS), () => {
  scenario(
    "no path is hidden by a better one that the client may not have",
    async ({ start, eventually }) => {
      const [, best, second, shunned, other] = await start(
        { neighbors: clients(11, 12, 13, 14) },
        ["bird", 11, overIpv4({ announce: [{ prefix: P, largeCommunities: ["64500:0:64513"] }] })],
        ["bird", 12, overIpv4({ announce: [{ prefix: P, asPath: [64501] }] })],
        ["bird", 13, overIpv4()],
        ["bird", 14, overIpv4()],
      );
      for (const router of [second, other]) await eventually(router.paths).toEqual([`${P} 64511`]);
      for (const router of [best, shunned]) await eventually(router.paths).toEqual([`${P} 64512 64501`]);
    },
  );

  scenario(
    "ADD-PATH: several paths come in and go out, under ids of our own",
    async ({ start, eventually, expect }) => {
      const [, sender, , frr, openbgpd, plain] = await start(
        { neighbors: [11, 12, 13, 14, 15].map((number) => neighbor(number, { addPath: "both" })) },
        [
          "gobgp",
          11,
          overIpv4({ session: { familyLines: ["[neighbors.afi-safis.add-paths.config]", "send-max = 4"] } }),
        ],
        [
          "bird",
          12,
          overIpv4({
            announce: [{ prefix: P, asPath: [1, 2, 3] }],
            session: { familyLines: ["add paths tx;"] },
          }),
        ],
        ["frr", 13, overIpv4()],
        ["openbgpd", 14, overIpv4({ session: { lines: ["announce add-path recv yes"] } })],
        ["bird", 15, overIpv4()],
      );
      await sender.shell(
        `gobgp global rib add ${P} identifier 1 aspath 7; gobgp global rib add ${P} identifier 2 aspath 8,9`,
      );
      const all = [`${P} 64511 7`, `${P} 64511 8 9`, `${P} 64512 1 2 3`];
      for (const router of [frr, openbgpd]) await eventually(router.paths).toEqual(all);
      await eventually(plain.paths).toEqual([all[0]]);
      const ids = async () => (await frr.routes()).map(({ pathId }) => pathId);
      const before = await ids();
      expect(new Set(before).size).toBe(3);

      await sender.shell(`gobgp global rib del ${P} identifier 1`);
      for (const router of [frr, openbgpd]) await eventually(router.paths).toEqual(all.slice(1));
      await eventually(plain.paths).toEqual([all[1]]);
      expect(await ids()).toEqual(before.slice(1));
    },
  );

  scenario(
    "communities steer a route, and those that are ours go no further",
    async ({ start, eventually, expect }) => {
      // The communities, then the length of the path at AS 64512 and at AS 64513; 0 where nothing arrives.
      const cases = [
        [["64500:0:64512"], 0, 1],
        [["0:64512"], 0, 1],
        [["64500:0:0"], 0, 0],
        [["0:64500"], 0, 0],
        [["64500:0:0", "64500:1:64512"], 1, 0],
        [["0:64500", "64500:64513"], 0, 1],
        [["64500:101:64512"], 2, 1],
        [["64500:102:64513"], 1, 3],
        [["64500:103:0"], 4, 4],
        [["no-export"], 0, 0],
        [["no-advertise"], 0, 0],
        [["64500:1200:1", "64500:1000:1"], 1, 1],
      ];
      const isLarge = (community) => community.split(":").length === 3;
      const announce = cases.map(([all], index) => ({
        prefix: `10.${10 + index}.0.0/16`,
        communities: ["64511:7", ...all.filter((each) => !isLarge(each))],
        largeCommunities: all.filter(isLarge),
      }));
      const config = { neighbors: clients(11, 12, 13) };
      // BIRD would obey the well-known communities itself, and not announce those routes.
      const [server, , ...receivers] = await start(
        config,
        ["bird", 11, overIpv4({ announce, session: { lines: ["interpret communities off;"] } })],
        ["bird", 12, overIpv4()],
        ["openbgpd", 13, overIpv4()],
      );
      for (const [place, receiver] of receivers.entries()) {
        const expected = announce
          .map(({ prefix }, index) => ({ prefix, path: Array(cases[index][1 + place]).fill(64511) }))
          .filter(({ path }) => path.length > 0)
          .map((route) => ({ ...route, communities: ["64511:7"], largeCommunities: [] }));
        await eventually(receiver.routes).toMatchObject(expected);
      }

      await server.reload({ ...config, communities: { wellKnown: "pass" } });
      await eventually(() => receivers[0].routes("10.20.0.0/16")).toMatchObject([
        { communities: ["64511:7", "65535:65282"] },
      ]);
      expect(await receivers[0].routes("10.19.0.0/16")).toMatchObject([
        { communities: ["64511:7", "65535:65281"] },
      ]);
    },
  );

  scenario("a blackhole needs the origin's authorization, but not its maximum length", async (t) => {
    const world = new World();
    const certificates = [
      ...holding(world, 64511, "10.11.0.0/16", { maxLength: 16 }),
      ...holding(world, 64511, "2001:db8:11::/48", { maxLength: 48 }),
    ];
    const blackholes = (...prefixes) => prefixes.map((prefix) => ({ prefix, communities: ["blackhole"] }));
    const [server, , , frr] = await t.start(
      {
        neighbors: [11, 12, 13].flatMap((number) => dualStack(number)),
        sobgp: trusting(t.lan, world, certificates),
        filters: { ipv4Length: true, ipv6Length: true },
        blackhole: { nextHop4: "192.0.2.66", nextHop6: "2001:db8::66" },
      },
      ["bird", 11, { announce: [...blackholes("10.11.0.1/32", "2001:db8:11::1/128"), "10.11.0.2/32"] }],
      ["bird", 12, { announce: blackholes("10.11.0.3/32") }],
      ["frr", 13],
    );
    await t
      .eventually(() => refusals(server))
      .toEqual(["10.11.0.2/32 64511 sobgp-max-length,filter-too-long", "10.11.0.3/32 64512 sobgp-origin"]);
    const communities = t.expect.arrayContaining(["65535:666", "65535:65281"]);
    await t.eventually(frr.routes).toMatchObject([
      { prefix: "10.11.0.1/32", nextHop: "192.0.2.66", communities },
      { prefix: "2001:db8:11::1/128", nextHop: "2001:db8::66", linkLocal: undefined, communities },
    ]);
  });

  scenario("graceful shutdown drains one member, or the whole server", async ({ start, eventually }) => {
    const GRACEFUL_SHUTDOWN = "65535:0";
    const config = (member = {}, server = {}) => ({
      neighbors: [neighbor(11, member), ...clients(12, 13)],
      ...server,
    });
    const [server, leaving, , receiver] = await start(
      config(),
      ["bird", 11, overIpv4({ announce: [P, "10.11.0.0/16"] })],
      ["bird", 12, overIpv4({ announce: [{ prefix: P, asPath: [64501] }] })],
      ["bird", 13, overIpv4()],
    );
    const seen = async (router) =>
      (await router.routes()).map(({ path, communities }) => [path[0], ...communities]);
    await eventually(() => seen(receiver)).toEqual([[64511], [64511]]);

    await server.reload(config({ gracefulShutdown: true }));
    await eventually(() => seen(receiver)).toEqual([[64512], [64511, GRACEFUL_SHUTDOWN]]);
    await eventually(() => seen(leaving)).toEqual([[64512, GRACEFUL_SHUTDOWN]]);

    await server.reload(config({}, { gracefulShutdown: true }));
    await eventually(() => seen(receiver)).toEqual([
      [64511, GRACEFUL_SHUTDOWN],
      [64511, GRACEFUL_SHUTDOWN],
    ]);

    await server.reload(config());
    await leaving.announce([{ prefix: P, communities: ["graceful-shutdown"] }]);
    await eventually(() => seen(receiver)).toEqual([[64512]]);
  });
});
