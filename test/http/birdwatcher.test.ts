// The schemas hold what Alice-LG's parser (pkg/sources/birdwatcher/parsers.go) casts or parses.
import { expect, test } from "vitest";
import { z } from "zod";
import { servedExchange } from "./site.ts";

const shortTime = z.string().regex(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
const digits = z.string().regex(/^\d+$/);

const envelope = z.looseObject({
  api: z.object({
    Version: z.string(),
    result_from_cache: z.boolean(),
    cache_status: z.object({ cached_at: z.object({ date: z.iso.datetime() }) }),
  }),
  ttl: z.iso.datetime(),
});

const route = z.object({
  network: z.string(),
  from_protocol: z.string(),
  gateway: z.string(),
  learnt_from: z.string(),
  metric: z.number(),
  primary: z.boolean(),
  age: shortTime,
  type: z.array(z.string()),
  bgp: z.object({
    origin: z.string(),
    as_path: z.array(digits),
    next_hop: z.string(),
    local_pref: digits,
    med: digits.optional(),
    communities: z.array(z.array(z.number()).length(2)),
    large_communities: z.array(z.array(z.number()).length(3)),
    ext_communities: z.array(z.array(z.string()).length(3)),
  }),
});

test("Alice-LG's requests get the shapes that its parser demands", async () => {
  const { get, members, holding } = await servedExchange();
  members[0].announce("10.200.0.0/16", {
    med: 7,
    communities: ["65000:40000"],
    extendedCommunities: ["0002fde800000001", "0300000000000002"].map((hex) => Buffer.from(hex, "hex")),
  });
  await holding(7);
  // Its `api` setting ends in a slash, and its paths begin with one.
  const ask = async (path) => envelope.parse(await get(`birdwatcher/${path}`));
  const routes = async (path) => z.array(route).parse((await ask(`/routes/${path}`)).routes);
  const networks = async (path) => (await routes(path)).map(({ network }) => network).sort();

  const { status } = await ask("/status");
  expect(status.router_id).toBe("192.0.2.1");
  z.object({ current_server: shortTime, last_reboot: shortTime, last_reconfig: shortTime }).parse(status);

  const { protocols } = await ask("/protocols/bgp");
  const [a, b, c] = Object.keys(protocols);
  expect(a).toBe("AS64511_127_0_0_11");
  expect(protocols[a]).toMatchObject({
    bird_protocol: "BGP",
    state: "up",
    neighbor_address: "127.0.0.11",
    neighbor_as: 64511,
    routes: { imported: 3, filtered: 1, exported: 1 },
  });
  shortTime.parse(protocols[a].state_changed);
  expect((await ask("/protocols/short?uncached=true")).protocols[a]).toMatchObject({
    state: "up",
    since: protocols[a].state_changed,
  });

  expect(await networks(`protocol/${a}`)).toEqual(["10.1.0.0/16", "10.200.0.0/16", "2001:db8::/32"]);
  expect(await routes(`protocol/${c}`)).toEqual([]);
  const [leak] = await routes(`filtered/${b}`);
  expect(leak).toMatchObject({ from_protocol: b, learnt_from: "127.0.0.12", primary: false });
  expect(leak.bgp.large_communities).toContainEqual([64500, 1101, 105]);
  expect(await routes(`noexport/${c}`)).toMatchObject([{ network: "2001:db8::/32", from_protocol: a }]);
  expect(await routes(`noexport/${a}`)).toEqual([]);
  expect(await networks("table/master")).toHaveLength(4);
  expect(await networks("table/master6")).toEqual(["2001:db8::/32", "2001:db8::/32"]);
  expect(await networks("table/master4/filtered")).toEqual(["10.1.0.0/16", "10.1.0.0/16", "10.1.7.0/24"]);
  expect((await routes("prefix?prefix=10.200.1.1"))[0].bgp).toMatchObject({
    med: "7",
    communities: [[65000, 40000]],
    ext_communities: [
      ["rt", "65000", "1"],
      ["generic", "0x03000000", "0x00000002"],
    ],
  });
});
