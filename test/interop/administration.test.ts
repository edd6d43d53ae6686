// Changes made while the server runs.
import { needing } from "../support/needs.ts";
import { routerNeeds } from "../support/routers/router.ts";
import { neighbor } from "../support/routers/server.ts";
import { birdReceived, birdSessionCount, overIpv4, scenario } from "./scenario.ts";

const member = (number) => [
  "bird",
  number,
  overIpv4({ announce: [`10.${number}.0.0/16`, `10.${number}.1.0/24`] }),
];

needing(routerNeeds("bird", "frr"), () => {
  scenario(
    "a reload sends only the differences, and ends as a fresh start would",
    async ({ start, eventually, expect }) => {
      const [server, watcher, filtered, removed] = await start(
        { neighbors: [11, 12, 13].map((number) => neighbor(number)) },
        ...[11, 12, 13, 14].map((number) => member(number)),
      );
      await eventually(watcher.paths).toHaveLength(4);

      const next = {
        announce: ["10.1.0.0/16"],
        neighbors: [neighbor(11), neighbor(12, { allowedPrefixes: ["10.12.0.0/16"] }), neighbor(14)],
      };
      server.configure(next);
      await server.signal("HUP");
      await eventually(watcher.paths).toEqual([
        "10.1.0.0/16 64500",
        "10.12.0.0/16 64512",
        "10.14.0.0/16 64514",
        "10.14.1.0/24 64514",
      ]);
      await eventually(() => removed.log).toContain("Received: Peer de-configured");

      await expect(server.reload({ ...next, announce: [], neighbours: [] })).rejects.toThrow(
        /neighbours.*neighbors/,
      );
      await server.reload({ ...next, announce: ["10.1.0.0/16", "10.2.0.0/16"] });
      await eventually(watcher.paths).toHaveLength(5);
      expect(await birdReceived(watcher)).toEqual({ updates: 8, withdrawals: 3 });
      expect([watcher, filtered].map(birdSessionCount)).toEqual([1, 1]);

      const reloaded = await watcher.routes();
      await server.stop();
      await eventually(watcher.routes).toEqual([]);
      await server.start();
      await eventually(watcher.routes).toEqual(reloaded);
    },
  );

  scenario(
    "one neighbor is shut down with a message, enabled and reset",
    async ({ start, eventually, expect }) => {
      const [server, frr, watcher] = await start(
        { neighbors: [neighbor(11), neighbor(12)] }, // If FRR tried to return by itself, its account of that attempt would replace the message.
        [
          "frr",
          11,
          overIpv4({ announce: ["10.11.0.0/16", "10.11.1.0/24"], session: { lines: ["passive"] } }),
        ],
        member(12),
      );
      const session = async () => JSON.parse(await frr.details());
      await eventually(watcher.paths).toHaveLength(2);

      await server.command("neighbor", "shutdown", frr.ipv4, "Port upgrade, back at 14:00");
      await eventually(session).toMatchObject({
        lastNotificationReason: "Cease/Administrative Shutdown",
        lastShutdownDescription: "Port upgrade, back at 14:00",
      });
      await eventually(watcher.paths).toEqual([]);
      await server.command("neighbor", "enable", "AS64511");
      await eventually(watcher.paths).toHaveLength(2);

      await server.command("neighbor", "reset", frr.ipv4);
      await eventually(session).toMatchObject({
        bgpState: "Established",
        connectionsEstablished: 3,
      });
      expect(birdSessionCount(watcher)).toBe(1);

      await server.command("neighbor", "reset", watcher.ipv4);
      await eventually(() => watcher.log).toMatch(/Received: Administrative reset.*session established/s);
      await watcher.run("birdc", 'disable host1_ipv4 "Moving racks"');
      await eventually(() => server.command("show", "neighbors", watcher.ipv4)).toContain("Moving racks");
    },
  );
});
