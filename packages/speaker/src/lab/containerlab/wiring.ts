// Every AS in a container of its own, with a session in each address family that the lab uses.
import { type Family, formatAddress } from "@sobgp/bgp-wire";
import { type Lab, routesOf } from "../lab.ts";
import { CONNECT_RETRY } from "../routers/router.ts";
import { STOCK_ROUTERS } from "../routers/stock.ts";
import type { Wiring } from "../wiring.ts";
import { addressOn, segmentBetween, segmentsOf } from "./segments.ts";
import { routerSettings } from "./stock-settings.ts";
import { TOPOLOGY_FILE, topologyText } from "./topology.ts";

export function containerlabWiring(lab: Lab): Wiring {
  const segments = segmentsOf(lab);
  const usesIpv6 = lab.ases.some((as) =>
    [...as.blocks, ...routesOf(as)].some(({ prefix }) => prefix.family === 6),
  );
  const families: Family[] = usesIpv6 ? [4, 6] : [4];
  return {
    // A daemon starts before its interfaces have their addresses.
    listen: () => families.map((family) => (family === 4 ? "0.0.0.0:179" : "[::]:179")),
    reach: (as, neighbor) =>
      families.map((family) => ({
        address: formatAddress(addressOn(segmentBetween(segments, as, neighbor), neighbor, family)),
        families: [`ipv${family}`],
        connectRetry: CONNECT_RETRY,
        // Certificates need only one of the two sessions.
        ...(family === 6 && { sobgp: false }),
      })),
    files(passwords) {
      const files = new Map<string, string>();
      const commands = new Map<string, string[]>();
      for (const as of lab.ases) {
        if (as.router === "sobgp" || as.router === "none") continue;
        const router = STOCK_ROUTERS[as.router];
        const settings = routerSettings(lab, as, { segments, families, passwords });
        const objection = router.objection?.(settings);
        if (objection) throw lab.source.error(["ases", as.name, "router"], `${as.router} ${objection}`);
        for (const [name, text] of Object.entries(router.files(settings)))
          files.set(`${as.name}/${name}`, `${text}\n`);
        commands.set(as.name, router.commands?.(settings) ?? []);
      }
      return files.set(TOPOLOGY_FILE, topologyText(lab, { segments, families, commands }));
    },
  };
}
