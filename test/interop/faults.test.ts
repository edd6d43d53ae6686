// Neighbors that restart, stall or flap.
import { needing } from "../support/needs.ts";
import { routerNeeds } from "../support/routers/router.ts";
import { neighbor } from "../support/routers/server.ts";
import { birdReceived, birdSessionCount, overIpv4, scenario } from "./scenario.ts";

const restarting = (seconds, announce) =>
  overIpv4({ announce, session: { lines: ["graceful restart on;", `graceful restart time ${seconds};`] } });

needing([...routerNeeds("bird"), "nft"], () => {
  scenario(
    "routes outlast a graceful restart; End-of-RIB or the timer removes the rest",
    async ({ start, eventually, expect }) => {
      const [, returning, gone, receiver] = await start(
        { neighbors: [11, 12, 13].map((number) => neighbor(number)) },
        ["bird", 11, restarting(120, ["10.11.0.0/16", "10.11.1.0/24"])],
        ["bird", 12, restarting(1, ["10.12.0.0/16"])],
        ["bird", 13, overIpv4()],
      );
      await eventually(receiver.paths).toHaveLength(3);
      await returning.stop("KILL");
      await gone.stop("KILL");
      await eventually(receiver.paths).toEqual(["10.11.0.0/16 64511", "10.11.1.0/24 64511"]);

      await returning.shell("sed -i /10.11.1.0/d /etc/bird/bird.conf");
      await returning.start("-R");
      await eventually(receiver.paths).toEqual(["10.11.0.0/16 64511"]);
      expect(await birdReceived(receiver)).toEqual({ updates: 3, withdrawals: 2 });
    },
  );

  scenario(
    "a silent neighbor is dropped by the hold timer, while keepalives hold the others",
    async ({ start, eventually, expect }) => {
      const [, lost, receiver] = await start(
        { neighbors: [11, 12].map((number) => neighbor(number, { holdTime: 6, gracefulRestart: false })) },
        ["bird", 11, overIpv4({ announce: ["10.11.0.0/16"] })],
        ["bird", 12, overIpv4()],
      );
      await eventually(receiver.paths).toHaveLength(1);
      await lost.cut();
      await eventually(receiver.paths).toEqual([]);
      await lost.mend();
      await eventually(receiver.paths).toHaveLength(1);
      expect(birdSessionCount(receiver)).toBe(1);
    },
  );

  scenario(
    "a neighbor that talks but takes nothing is dropped by the send hold timer",
    async ({ start, router, eventually, expect }) => {
      const neighbors = [neighbor(11, { holdTime: 9, sendHoldTime: 10 }), neighbor(12)];
      const [server] = await start({ neighbors });
      // Small socket buffers, so that it takes few routes to fill them.
      await server.shell("echo 4096 4096 4096 >/proc/sys/net/ipv4/tcp_wmem");
      const session = { lines: ["passive;", "keepalive time 1;"] };
      const stalled = await router("bird", 11, overIpv4({ announce: ["10.11.0.0/16"], session }));
      const receiver = await router("bird", 12, overIpv4());
      await eventually(receiver.paths).toHaveLength(1);
      // A port that passes no frame larger than a KEEPALIVE's.
      await stalled.shell(`nft 'add table inet port
      add chain inet port in { type filter hook input priority 0; }; add rule inet port in tcp dport 179 meta length > 71 drop
      add chain inet port out { type filter hook output priority 0; }; add rule inet port out tcp sport 179 meta length > 71 drop'`);
      const asPath = Array(250).fill(64501);
      const announce = Array.from({ length: 250 }, (_, med) => ({
        prefix: `10.100.${med}.0/24`,
        med,
        asPath,
      }));
      await receiver.announce(announce);
      await eventually(() => birdReceived(receiver)).toEqual({ updates: 1, withdrawals: 1 });
      expect(server.log).toMatch(/Send Hold Timer Expired/i);
      await stalled.run("nft", "delete table inet port");
      await eventually(() => birdReceived(stalled)).toEqual({ updates: 250, withdrawals: 0 });
    },
  );

  scenario(
    "a flapping neighbor is kept waiting, until it is enabled",
    async ({ start, eventually, expect }) => {
      const [server, flapping] = await start(
        { neighbors: [neighbor(11, { passive: true })], limits: { sessionFlaps: 1 } },
        ["bird", 11, overIpv4()],
      );
      // It connects a second after each restart. Kept waiting, it has sent its OPEN and has none in return.
      const restartUnlessHeld = async () => {
        const details = await flapping.details();
        if (details.includes("Established")) await flapping.run("birdc", "restart host1_ipv4");
        return details;
      };
      await eventually(restartUnlessHeld).toMatch(/BGP state: +OpenSent/);
      expect(birdSessionCount(flapping)).toBeGreaterThan(1);
      await server.command("neighbor", "enable", flapping.ipv4);
      await eventually(flapping.established).toBe(true);
    },
  );
});
