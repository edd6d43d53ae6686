// TCP MD5 (RFC 2385) and GTSM (RFC 5082), in both families, with each end in turn making the connection.
import { needing } from "../support/needs.ts";
import { routerNeeds } from "../support/routers/router.ts";
import { dualStack } from "../support/routers/server.ts";
import { scenario, tcpCount } from "./scenario.ts";

const OWN = ["10.1.0.0/16", "2001:db8:1::/48"];
const SENT = OWN.map((prefix) => `${prefix} 64500`);
const states = async (router) => (await router.sessions()).map(({ established }) => established);

needing(routerNeeds("bird"), () => {
  for (const serverConnects of [true, false]) {
    const direction = serverConnects ? "when sobgp connects" : "when BIRD connects";
    const configOf = (settings) => ({
      announce: OWN,
      neighbors: Object.entries(settings).flatMap(([number, each]) =>
        dualStack(Number(number), { passive: !serverConnects, ...each }),
      ),
    });
    const bird = (number, session) => [
      "bird",
      number,
      { session: { lines: serverConnects ? ["passive;"] : [], ...session } },
    ];

    scenario(`only the right MD5 key gives a session ${direction}`, async ({ start, eventually, expect }) => {
      const [password, other] = [crypto.randomUUID(), crypto.randomUUID()];
      const [server, right, wrong, unsigned] = await start(
        configOf({ 11: { password }, 12: { password }, 13: { password } }),
        bird(11, { password }),
        bird(12, { password: other }),
        bird(13, {}),
      );
      await eventually(right.paths).toEqual(SENT);
      for (const router of [wrong, unsigned]) {
        const failures = () => tcpCount(router, "TCPSynRetrans", "TCPMD5Failure", "TCPMD5Unexpected");
        await eventually(failures).toBeGreaterThanOrEqual(4);
        expect(await states(router)).toEqual([false, false]);
      }
      // So the key was all that stood in the way.
      await server.reload(configOf({ 11: { password }, 12: { password: other }, 13: {} }));
      for (const router of [right, wrong, unsigned]) await eventually(router.paths).toEqual(SENT);
    });

    scenario(
      `GTSM admits only a neighbor that sends TTL 255 ${direction}`,
      async ({ start, eventually, expect }) => {
        const ttlSecurity = true;
        const [server, near, far] = await start(
          configOf({ 11: { ttlSecurity }, 12: { ttlSecurity } }),
          bird(11, { ttlSecurity }),
          bird(12, {}),
        );
        await eventually(near.paths).toEqual(SENT);
        // When BIRD connects, its attempts show in its own account of them.
        if (serverConnects)
          await eventually(() => tcpCount(server, "TCPMinTTLDrop")).toBeGreaterThanOrEqual(4);
        else await eventually(async () => (await far.details()).match(/Last error/g)).toHaveLength(2);
        expect(await states(far)).toEqual([false, false]);
        await server.reload(configOf({ 11: { ttlSecurity }, 12: {} }));
        // Its acknowledgments were dropped, so it may not have heard that the last attempt is over.
        await far.run("birdc", "restart all");
        await eventually(far.paths).toEqual(SENT);
      },
    );
  }
});
