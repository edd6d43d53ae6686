// Neighbors that differ in what they negotiate, each sent the same routes in the form that it can take.
import { needing } from "../support/needs.ts";
import { ROUTER_KINDS, routerNeeds } from "../support/routers/router.ts";
import { neighbor } from "../support/routers/server.ts";
import { birdReceived, birdSessionCount, overIpv4, refusals, scenario } from "./scenario.ts";

const bird = (number, announce, lines = [], familyLines = []) => [
  "bird",
  number,
  overIpv4({ announce, session: { lines, familyLines } }),
];

needing(routerNeeds(...ROUTER_KINDS), () => {
  scenario(
    "roles must match, and OTC marks what we send and stops a leak",
    async ({ start, eventually, expect }) => {
      const leak =
        "export filter { if source != RTS_STATIC then reject; if net = 10.66.0.0/16 then bgp_otc = 64499; accept; };";
      const [server, , receiver, mismatched, silent] = await start(
        {
          neighbors: [
            neighbor(11),
            neighbor(12, { role: "strict" }),
            neighbor(13),
            neighbor(14, { role: "strict" }),
          ],
        },
        // It announces no role, so the configured relation must do.
        bird(11, ["10.11.0.0/16", "10.66.0.0/16"], [], [leak]),
        bird(12, [], ["local role rs_client;", "require roles;"]),
        ["frr", 13, overIpv4({ session: { lines: ["local-role provider"] } })],
        bird(14, []),
      );
      await eventually(() => refusals(server)).toEqual(["10.66.0.0/16 64511 filter-otc"]);
      await eventually(receiver.routes).toMatchObject([{ prefix: "10.11.0.0/16", otc: 64500 }]);
      await eventually(mismatched.details).toMatch(/Role Mismatch/i);
      await eventually(() => silent.log).toMatch(/Received: Role mismatch/i);
      expect(birdSessionCount(silent)).toBe(0);
    },
  );

  scenario(
    "a neighbor with 2-octet ASes sends and gets 4-octet paths, long ones too",
    async ({ start, eventually }) => {
      const long = Array.from({ length: 300 }, (_, index) => (index % 2 ? 4_200_000_000 : 1000) + index);
      const [, old, modern] = await start(
        { neighbors: [neighbor(11), neighbor(12, { asn: 4_200_001_000 })] },
        bird(11, [{ prefix: "10.11.0.0/16", asPath: [4_200_000_001, 64501] }], ["enable as4 off;"]),
        [
          "bird",
          12,
          overIpv4({
            asn: 4_200_001_000,
            announce: [{ prefix: "10.12.0.0/16", asPath: long, largeCommunities: ["64500:102:0"] }],
          }),
        ],
      );
      await eventually(modern.paths).toEqual(["10.11.0.0/16 64511 4200000001 64501"]);
      // BIRD cuts a long path short when it prints one, so its filter language is asked instead.
      const expected = [...Array(3).fill(4_200_001_000), ...long];
      const query = `show route where bgp_path.len = 303 && bgp_path ~ [= ${expected.slice(0, 9).join(" ")} * ${expected.slice(-3).join(" ")} =]`;
      await eventually(() => old.run("birdc", query)).toContain("10.12.0.0/16");
      await eventually(old.details).not.toMatch(/Session:.*AS4/);
    },
  );

  scenario(
    "a route too big for 4,096 octets goes only to those with extended messages",
    async ({ start, eventually }) => {
      const announce = (count) => [
        {
          prefix: "10.1.0.0/16",
          largeCommunities: Array.from({ length: count }, (_, index) => `64501:1:${index}`),
        },
      ];
      const neighbors = [neighbor(11), neighbor(12)];
      const [server, wide, narrow] = await start(
        { neighbors, announce: announce(1) },
        ["frr", 11, overIpv4()],
        bird(12, []),
      );
      const sizes = async (router) =>
        (await router.routes()).map(({ largeCommunities }) => largeCommunities.length);
      for (const router of [wide, narrow]) await eventually(() => sizes(router)).toEqual([1]);
      await server.reload({ neighbors, announce: announce(400) });
      await eventually(() => sizes(wide)).toEqual([400]);
      await eventually(() => birdReceived(narrow)).toEqual({ updates: 1, withdrawals: 1 });
    },
  );

  scenario("link-local neighbors and next hops", async ({ start, eventually }) => {
    const password = crypto.randomUUID();
    const linkLocal = { sessions: [{ over: "linkLocal" }] };
    const [, , near, global, customer, ...others] = await start(
      {
        neighbors: [
          neighbor(11, { over: "ipv6" }),
          neighbor(12, { over: "linkLocal", password }),
          neighbor(13, { over: "ipv6" }),
          neighbor(14, { over: "linkLocal", relation: "customer" }),
          ...[15, 16, 17].map((number) => neighbor(number, { over: "ipv6" })),
        ],
      },
      ["bird", 11, { sessions: [{ over: "ipv6" }], announce: ["2001:db8:11::/48"] }],
      ["bird", 12, { ...linkLocal, session: { password }, announce: ["2001:db8:12::/48"] }],
      ["bird", 13, { sessions: [{ over: "ipv6" }] }],
      ["bird", 14, { ...linkLocal, session: { relation: "provider" }, announce: ["2001:db8:14::/48"] }],
      ...["frr", "gobgp", "openbgpd"].map((kind, index) => [
        kind,
        15 + index,
        { sessions: [{ over: "ipv6" }] },
      ]),
    );
    const from = (number) => ({
      prefix: `2001:db8:${number}::/48`,
      nextHop: `2001:db8::${number}`,
      linkLocal: `fe80::${number}`,
    });
    await eventually(() => near.routes("2001:db8:11::/48")).toMatchObject([from(11)]);
    await eventually(() => global.routes("2001:db8:12::/48")).toMatchObject([{ linkLocal: "fe80::12" }]);
    // BIRD gives no global next hop on a link-local session, and no make of router minds.
    for (const router of others) await eventually(() => router.paths("2001:db8:12::/48")).toHaveLength(1);
    await eventually(() => customer.routes("2001:db8:11::/48")).toMatchObject([
      { path: [64500, 64511], nextHop: "2001:db8::1", linkLocal: "fe80::1" },
    ]);
  });

  scenario(
    "IPv4 routes with IPv6 next hops reach only those who can use them",
    async ({ start, eventually }) => {
      const families = ["ipv4", "ipv6"];
      const overIpv6 = (session, announce) => ({ sessions: [{ over: "ipv6", families }], session, announce });
      const [, sender, frr, plain] = await start(
        {
          neighbors: [
            ...[11, 12].map((number) => neighbor(number, { over: "ipv6", families, extendedNextHop: true })),
            neighbor(13),
            neighbor(14),
          ],
        },
        ["bird", 11, overIpv6({ familyLines: ["extended next hop;"] }, ["10.11.0.0/16", "10.14.0.0/16"])],
        ["frr", 12, overIpv6({ lines: ["capability extended-nexthop"] }, ["10.12.0.0/16"])],
        bird(13, []),
        bird(14, [{ prefix: "10.14.0.0/16", asPath: [64501] }]),
      );
      await eventually(frr.routes).toMatchObject([
        { prefix: "10.11.0.0/16", nextHop: "2001:db8::11" },
        { prefix: "10.14.0.0/16", nextHop: "2001:db8::11" },
      ]);
      await eventually(sender.routes).toMatchObject([
        { prefix: "10.12.0.0/16", nextHop: "2001:db8::12" },
        { prefix: "10.14.0.0/16", nextHop: "192.0.2.14" },
      ]);
      await eventually(plain.paths).toEqual(["10.14.0.0/16 64514 64501"]);
    },
  );

  scenario(
    "route refresh, plain and enhanced, at the wish of either side",
    async ({ start, eventually, expect }) => {
      const debug = "debug { states, events, packets };";
      const [server, enhanced, plain] = await start(
        { neighbors: [neighbor(11), neighbor(12)] },
        bird(11, ["10.11.0.0/16"], [debug]),
        ["openbgpd", 12, overIpv4({ announce: ["10.12.0.0/16"] })],
      );
      await eventually(() => birdReceived(enhanced)).toEqual({ updates: 1, withdrawals: 0 });
      await eventually(() => enhanced.log).toContain("Got END-OF-RIB");
      await enhanced.run("birdc", "reload in host1_ipv4");
      await eventually(() => enhanced.log).toMatch(/Got BEGIN-OF-RR.*Got UPDATE.*Got END-OF-RR/s);
      expect(await birdReceived(enhanced)).toEqual({ updates: 2, withdrawals: 0 });

      await server.command("neighbor", "refresh", enhanced.ipv4);
      await eventually(() => enhanced.log).toMatch(/Got ROUTE-REFRESH.*Sending END-OF-RR/s);
      await eventually(() => birdReceived(enhanced)).toEqual({ updates: 3, withdrawals: 0 });

      const received = async () => JSON.parse(await plain.details()).stats.update.received;
      await eventually(received).toMatchObject({ updates: 1, withdraws: 0 });
      await plain.run("bgpctl", "neighbor", server.ipv4, "refresh");
      await eventually(received).toMatchObject({ updates: 2, withdraws: 0 });
      expect(birdSessionCount(enhanced)).toBe(1);
    },
  );
});
