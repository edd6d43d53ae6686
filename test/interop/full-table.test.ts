// A real Internet table, through the route server into BIRD. bgpdump reads both the input and BIRD's table.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { World } from "../../packages/sobgp-certs/test/world.ts";
import { needing, testData } from "../support/needs.ts";
import { routerNeeds } from "../support/routers/router.ts";
import { neighbor, startSobgp } from "../support/routers/server.ts";
import { overIpv4, REGISTRY, refusals, scenario, trusting } from "./scenario.ts";

const TABLE = testData("data/mrt/full-table/updates.et-header.2015.gz");
// The real table has leaked private ASes in its paths, but none of these.
const [SERVER, MEMBER, ROGUE, RECEIVER] = [4_200_000_001, 4_200_000_011, 4_200_000_012, 4_200_000_013];
/** RFC 9774 withdraws a route with an AS_SET, and RFC 7607 one with AS 0. */
const FORBIDDEN = /\{|\b0\b/;
const VICTIMS = 350;

/** For each reason: what the victim demands, and a route that breaks that demand and no other. */
const ATTACKS = Object.entries({
  "sobgp-origin": () => ({ asPath: [] }),
  "sobgp-max-length": ({ prefix }) => ({ policy: { maxLength: 22 }, prefix: prefix.replace("/22", "/24") }),
  "sobgp-second-hop": () => ({ policy: { secondHopCheck: true } }),
  "sobgp-path": () => ({ policy: { pathCheck: true } }),
  "sobgp-leak": () => ({ policy: { pathCheck: true }, peersWithRogue: true }),
  "sobgp-must-include": ({ hops }) => ({ policy: { mustInclude: [hops.at(-2)] } }),
  "sobgp-or-include": ({ hops }) => ({ policy: { orInclude: [hops.at(-2), REGISTRY] } }),
});

/** The path of each prefix, once all of the file has been played. */
async function tableIn(file) {
  const { stdout } = await promisify(execFile)("bgpdump", ["-m", "-v", file], {
    maxBuffer: 1 << 29,
    encoding: "latin1",
  });
  const table = new Map();
  for (const line of stdout.split("\n")) {
    const [, , kind, , , prefix, path] = line.split("|", 7);
    if (kind === "A" || kind === "B") table.set(prefix, path);
    else if (kind === "W") table.delete(prefix);
  }
  return table;
}

/** Real origins, each with a /22 that holds no other route. */
function chooseVictims(table) {
  const octets = (prefix) => prefix.split(/[./]/).map(Number);
  const crowded = new Set();
  for (const [a, b, c, , length] of Array.from(table.keys(), octets))
    if (length > 22) crowded.add(`${a}.${b}.${c & 252}.0/22`);
  const byOrigin = new Map();
  for (const [prefix, path] of table) {
    if (!prefix.endsWith("/22") || crowded.has(prefix) || FORBIDDEN.test(path)) continue;
    const hops = [...new Set([MEMBER, ...path.split(" ").map(Number)])];
    if (hops.length > 3 && path.endsWith(` ${hops.at(-1)}`))
      byOrigin.set(hops.at(-1), { block: prefix, prefix, hops });
  }
  return [...byOrigin].slice(0, VICTIMS).map(([origin, victim], index) => {
    const [reason, plan] = ATTACKS[index % ATTACKS.length];
    return { ...victim, origin, reason, asPath: [origin], ...plan(victim) };
  });
}

/** Every AS on a victim's real path lists its neighbors there, so that the real routes pass. */
function certificatesFor(world, victims) {
  const policies = new Map();
  const link = (asn, kind, other) => {
    if (!policies.has(asn)) policies.set(asn, { transit: new Set(), nonTransit: new Set() });
    policies.get(asn)[kind].add(other);
  };
  for (const { hops, origin, peersWithRogue } of victims) {
    for (const [place, customer] of hops.slice(1).entries()) {
      link(customer, "transit", hops[place]);
      link(hops[place], "nonTransit", customer);
    }
    if (!peersWithRogue) continue;
    link(origin, "nonTransit", ROGUE);
    link(ROGUE, "nonTransit", origin);
  }
  return [
    ...[...policies].flatMap(([asn, { transit, nonTransit }]) => [
      world.entitycert(REGISTRY, asn),
      world.asPolicy(asn, {
        transit: [...transit],
        nonTransit: [...nonTransit].filter((each) => !transit.has(each)),
      }),
    ]),
    ...victims.map(({ origin, block, policy }) =>
      world.prefixPolicy(origin, world.authcert(REGISTRY, origin, block), policy),
    ),
  ];
}

needing([...routerNeeds("bird"), "data", "bgpdump"], () => {
  scenario(
    "BIRD ends up with the whole table, less what the RFCs forbid, and with no hijack",
    async ({ lan, start, expect, eventually }) => {
      const table = await tableIn(TABLE);
      expect(table.size).toBeGreaterThan(577_000);
      const victims = chooseVictims(table);
      expect(victims).toHaveLength(VICTIMS);
      const expected = new Map(
        [...table]
          .filter(([, path]) => !FORBIDDEN.test(path))
          .map(([prefix, path]) => [prefix, `${MEMBER} ${path}`.trim()]),
      );

      const world = new World({ poolSize: 8 });
      const certificatesOnly = { families: [], sobgp: true };
      const [server, , bird] = await start(
        {
          asn: SERVER,
          sobgp: trusting(lan, world),
          neighbors: [
            neighbor(2, certificatesOnly),
            neighbor(11, { asn: MEMBER, passive: true }),
            neighbor(12, { asn: ROGUE }),
            neighbor(13, { asn: RECEIVER }),
          ],
        },
        [
          "bird",
          12,
          overIpv4({
            asn: ROGUE,
            announce: victims.map(({ prefix, asPath }) => ({ prefix, asPath })),
            session: { asn: SERVER, familyLines: ["import none;"] },
          }),
        ],
        ["bird", 13, overIpv4({ asn: RECEIVER, session: { asn: SERVER } })],
      );
      const member = await lan.host(11);
      await member.launch(
        `sobgp replay ${TABLE} --neighbor ${server.ipv4} --neighbor-asn ${SERVER} --asn ${MEMBER}`,
        "true",
      );
      const count = async (filter = "") =>
        Number(/(\d+) of \d+ routes/.exec(await bird.run("birdc", `show route ${filter} count`))[1]);
      const patiently = { timeout: 180_000, interval: 1000 };
      const newPrefixes = victims.filter(({ prefix, block }) => prefix !== block).length;
      await eventually(count, patiently).toBe(expected.size + newPrefixes);
      // With nothing to judge them by, the hijacks win on the length of their paths.
      await eventually(() => count(`where bgp_path.first = ${ROGUE}`), patiently).toBe(VICTIMS);

      const sobgp = trusting(lan, world, certificatesFor(world, victims));
      await startSobgp(lan, { sobgp, neighbors: [neighbor(1, { asn: SERVER, ...certificatesOnly })] }, 2);
      await eventually(() => count(`where (${SERVER}, 1200, 1) ~ bgp_large_community`), patiently).toBe(
        VICTIMS,
      );
      await eventually(
        async () => (await refusals(server)).filter((line) => line.includes(` ${ROGUE} `)),
        patiently,
      ).toEqual(victims.map(({ prefix, reason }) => `${prefix} ${ROGUE} ${reason}`).sort());
      await eventually(() => count(`where bgp_path.first = ${ROGUE}`), patiently).toBe(0);

      await bird.run("birdc", 'mrt dump table master4 to "/etc/bird/table.mrt"');
      const held = await tableIn(join(bird.folder, "table.mrt"));
      expect([...expected].filter(([prefix, path]) => held.get(prefix) !== path).slice(0, 10)).toEqual([]);
      expect(held.size).toBe(expected.size);
    },
    600_000,
  );
});
