import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { addressesOf } from "../lan.ts";

/** The server's entry for host `number`, whose session runs `over` "ipv4", "ipv6" or "linkLocal". */
export const neighbor = (number, { over = "ipv4", ...settings } = {}) => ({
  address: addressesOf(number)[over] + (over === "linkLocal" ? "%eth1" : ""),
  asn: 64500 + number,
  families: [over === "ipv4" ? "ipv4" : "ipv6"],
  connectRetry: 1,
  ...settings,
});

/** A session for each family. */
export const dualStack = (number, settings = {}) =>
  ["ipv4", "ipv6"].map((over) => neighbor(number, { over, ...settings }));

/**
 * `sobgp run` on a host of the LAN: the route server, unless `number` and `asn` make it another AS.
 * Files that the configuration names may lie anywhere outside /etc and /run.
 */
export async function startSobgp(lan, config, number = 1) {
  const host = await lan.host(number);
  const speaker = Object.assign(host, {
    configure(next) {
      const whole = { asn: number === 1 ? 64500 : 64500 + number, routerId: host.ipv4, ...next };
      writeFileSync(join(host.folder, "sobgp.yaml"), JSON.stringify(whole, null, 2));
    },
    start: () => host.launch("sobgp run", "ss -xl | grep -q control"),
    command: (...args) => host.run("sobgp", ...args),
    async reload(next) {
      speaker.configure(next);
      return speaker.command("reload");
    },
  });
  speaker.configure(config);
  await speaker.start();
  return speaker;
}
