// What needs an interface, or a port, of its own.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { LAN_NEEDS, Lan } from "../support/lan.ts";
import { needing } from "../support/needs.ts";
import { startSobgp } from "../support/routers/server.ts";

const sessionsOf = (host) => host.log.match(/session established/g)?.length ?? 0;
const toServer = (address, settings) => ({ address, asn: 64500, relation: "route-server", ...settings });

needing(LAN_NEEDS, () => {
  test("an address that comes late is listened on, with its password, and can give way to the wildcards", async (context) => {
    const lan = new Lan(context);
    const secured = { password: "correct horse", ttlSecurity: true };
    const addresses = ["192.0.2.2", "fe80::2%eth1"];
    const neighbors = addresses.map((address) => ({ address, asn: 64502, passive: true, ...secured }));
    const server = await startSobgp(lan, { listen: ["192.0.2.99:179", "[fe80::1%eth1]:179"], neighbors });
    await context.expect.poll(() => server.log).toContain("cannot listen on 192.0.2.99:179 yet");
    const servers = ["192.0.2.99", "fe80::1%eth1"].map((address) =>
      toServer(address, { connectRetry: 1, ...secured }),
    );
    const member = await startSobgp(lan, { listen: [], neighbors: servers }, 2);
    await server.run("ip", "address", "add", "192.0.2.99/24", "dev", "eth1");
    await context.expect.poll(() => sessionsOf(server)).toBe(2);

    server.configure({ listen: ["0.0.0.0:179", "[::]:179"], neighbors });
    await server.signal("HUP");
    await context.expect
      .poll(() => server.log)
      .toMatch(/"listening on 0.0.0.0:179.*"listening on \[::\]:179/s);
    context.expect(server.log).not.toContain("session closed");
    await member.stop();
    await member.start();
    await context.expect.poll(() => sessionsOf(server)).toBe(4);
  });
});

needing([...LAN_NEEDS, "setpriv"], () => {
  test("port 179 without the privilege gives one line, with the remedy", async (context) => {
    const host = await new Lan(context).host(1);
    writeFileSync(join(host.folder, "sobgp.yaml"), "asn: 64500\nrouterId: 192.0.2.1\n");
    const output = await host.shell(
      "setpriv --bounding-set -net_bind_service sobgp run 2>&1 || echo status $?",
    );
    context
      .expect(output)
      .toMatch(/^sobgp: cannot listen on 0.0.0.0:179: .*CAP_NET_BIND_SERVICE.*\nstatus 2\n?$/);
  });
});
